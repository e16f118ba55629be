-- | GHC's own module for exceptions and the call stacks that they show.
module GHC.Exception
  ( module All, errorCallException, errorCallWithCallStackException, prettyCallStackLines
  , showCCSStack
  ) where

import Control.Exception as All (ErrorCall (..), throw)
import GHC.Exception.Type as All
import GHC.Stack as All
  (CallStack, SrcLoc (..), fromCallSiteList, getCallStack, prettyCallStack, prettySrcLoc)
import GHC.Stack (renderStack)

errorCallException :: String -> SomeException
errorCallException = toException . ErrorCall

errorCallWithCallStackException :: String -> CallStack -> SomeException
errorCallWithCallStackException message =
  toException . ErrorCallWithLocation message . prettyCallStack

prettyCallStackLines :: CallStack -> [String]
prettyCallStackLines = lines . prettyCallStack

showCCSStack :: [String] -> [String]
showCCSStack frames = if null frames then [] else lines (renderStack frames)
