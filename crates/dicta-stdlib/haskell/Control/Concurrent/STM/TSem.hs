-- | Transactional semaphores.
module Control.Concurrent.STM.TSem (TSem, newTSem, waitTSem, signalTSem, signalTSemN) where

import Dicta.STM
import Numeric.Natural (Natural)

newtype TSem = TSem (TVar Integer)
  deriving (Eq)

newTSem :: Integer -> STM TSem
newTSem !units = TSem <$> newTVar units

waitTSem, signalTSem :: TSem -> STM ()
waitTSem (TSem units) = do
  free <- readTVar units
  if free > 0 then writeTVar units $! free - 1 else retry
signalTSem = signalTSemN 1

signalTSemN :: Natural -> TSem -> STM ()
signalTSemN 0 _ = pure ()
signalTSemN more (TSem units) = readTVar units >>= \free -> writeTVar units $! free + toInteger more
