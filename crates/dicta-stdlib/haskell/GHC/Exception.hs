-- | The everyday names of GHC's own module for exceptions.
module GHC.Exception (module All) where

import Control.Exception as All
  (ArithException (..), ErrorCall (..), Exception (..), SomeException (..), throw)
import GHC.Stack as All
  (CallStack, SrcLoc (..), fromCallSiteList, getCallStack, prettyCallStack, prettySrcLoc)
