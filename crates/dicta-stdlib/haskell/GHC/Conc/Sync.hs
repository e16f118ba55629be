-- | Threads and transactions, apart from those that wait for the clock.
module GHC.Conc.Sync
  ( module Dicta.Thread, showThreadId, par, pseq, numSparks, runSparks, withMVar
  , modifyMVar_, module System.Mem
  , getUncaughtExceptionHandler, setUncaughtExceptionHandler
  , STM, atomically, retry, orElse, throwSTM, catchSTM, unsafeIOToSTM
  , TVar, newTVar, newTVarIO, readTVar, readTVarIO, writeTVar
  ) where

import Control.Concurrent.MVar (modifyMVar_, withMVar)
import Dicta.Exception (SomeException)
import Dicta.Main (uncaughtHandler)
import Dicta.Prim (evaluateIO, unsafePerformIO)
import Dicta.Prim.Mutable
import Dicta.STM
import Dicta.Thread hiding (threadDelay)
import System.Mem
  (disableAllocationLimit, enableAllocationLimit, getAllocationCounter, setAllocationCounter)

infixr 0 `par`, `pseq`

showThreadId :: ThreadId -> String
showThreadId = show

-- | With one capability, no spark would ever be taken up.
par :: a -> b -> b
par _ result = result

-- | Unlike 'seq', it lets no part of the result be evaluated first.
pseq :: a -> b -> b
pseq first result = unsafePerformIO (result <$ evaluateIO first)

numSparks :: IO Int
numSparks = pure 0

runSparks :: IO ()
runSparks = pure ()

getUncaughtExceptionHandler :: IO (SomeException -> IO ())
getUncaughtExceptionHandler = readRef uncaughtHandler

setUncaughtExceptionHandler :: (SomeException -> IO ()) -> IO ()
setUncaughtExceptionHandler = writeRef uncaughtHandler
