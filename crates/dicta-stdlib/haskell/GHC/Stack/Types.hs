-- | Call stacks, with their constructors.
module GHC.Stack.Types (CallStack (..), module GHC.Stack) where

import Dicta.Prim (CallStack (..))
import GHC.Stack
  ( HasCallStack, SrcLoc (..), emptyCallStack, freezeCallStack, fromCallSiteList, getCallStack
  , pushCallStack
  )
