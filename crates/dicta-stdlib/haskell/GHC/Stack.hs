-- | The chain of calls through functions that have a 'HasCallStack' constraint.
module GHC.Stack
  ( HasCallStack, CallStack, callStack, emptyCallStack, freezeCallStack, fromCallSiteList, getCallStack
  , popCallStack, prettyCallStack, pushCallStack, withFrozenCallStack, SrcLoc (..), prettySrcLoc
  , errorWithStackTrace, currentCallStack, whoCreated, renderStack
  ) where

import Dicta.Evidence (withDict)
import Dicta.Prim (CallStack (..), HasCallStack, SrcLoc (..), emptyCallStack)
import Dicta.Prim qualified as Prim
import Dicta.Show (getCallStack, prettyCallStack, prettySrcLoc)

-- | Leaves out the frame of its own call.
callStack :: HasCallStack => CallStack
callStack = popCallStack Prim.currentCallStack

pushCallStack :: ([Char], SrcLoc) -> CallStack -> CallStack
pushCallStack _ stack@(FreezeCallStack _) = stack
pushCallStack (function, place) stack = PushCallStack function place stack

popCallStack :: CallStack -> CallStack
popCallStack (PushCallStack _ _ outer) = outer
popCallStack stack = stack

freezeCallStack :: CallStack -> CallStack
freezeCallStack = FreezeCallStack

fromCallSiteList :: [([Char], SrcLoc)] -> CallStack
fromCallSiteList = foldr pushCallStack emptyCallStack

-- | Keeps the calls inside the argument off the stack.
withFrozenCallStack :: forall a. HasCallStack => (HasCallStack => a) -> a
withFrozenCallStack body =
  withDict @HasCallStack (freezeCallStack (popCallStack Prim.currentCallStack)) body

-- * The profiler's stacks, which are empty since there is no profiler

errorWithStackTrace :: String -> a
errorWithStackTrace = errorWithoutStackTrace

currentCallStack :: IO [String]
currentCallStack = pure []

whoCreated :: a -> IO [String]
whoCreated _ = pure []

renderStack :: [String] -> String
renderStack frames = "CallStack (from -prof):" ++ concatMap ("\n  " ++) (reverse frames)
