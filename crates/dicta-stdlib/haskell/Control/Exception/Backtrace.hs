{-# LANGUAGE ImplicitParams #-}

-- | Backtraces on request. Of the four mechanisms, only call stacks ever give a frame.
module Control.Exception.Backtrace
  ( BacktraceMechanism (..), getBacktraceMechanismState, setBacktraceMechanismState
  , Backtraces, collectBacktraces, displayBacktraces
  ) where

import Data.IORef
import Data.List (delete)
import Dicta.Exception (ExceptionAnnotation (..))
import Dicta.Prim (constructorIndex, unsafePerformIO)
import GHC.Stack

data BacktraceMechanism
  = CostCentreBacktrace | HasCallStackBacktrace | ExecutionBacktrace | IPEBacktrace

-- | By position, since GHC gives the type no 'Eq'.
enabled :: IORef [Int]
enabled = unsafePerformIO (newIORef [constructorIndex HasCallStackBacktrace])
{-# NOINLINE enabled #-}

getBacktraceMechanismState :: BacktraceMechanism -> IO Bool
getBacktraceMechanismState mechanism = elem (constructorIndex mechanism) <$> readIORef enabled

setBacktraceMechanismState :: BacktraceMechanism -> Bool -> IO ()
setBacktraceMechanismState mechanism isOn =
  atomicModifyIORef' enabled (\old -> ([position | isOn] ++ delete position old, ()))
  where
    position = constructorIndex mechanism

newtype Backtraces = Backtraces (Maybe CallStack)

instance ExceptionAnnotation Backtraces where
  displayExceptionAnnotation = displayBacktraces

collectBacktraces :: (?callStack :: CallStack) => IO Backtraces
collectBacktraces = do
  isOn <- getBacktraceMechanismState HasCallStackBacktrace
  pure (Backtraces (if isOn then Just ?callStack else Nothing))

displayBacktraces :: Backtraces -> String
displayBacktraces (Backtraces collected) = foldMap describe collected
  where
    describe stack = unlines ("HasCallStack backtrace:" : drop 1 (lines (prettyCallStack stack)))
