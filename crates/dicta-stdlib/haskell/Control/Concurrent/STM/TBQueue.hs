-- | Bounded transactional queues, whose writers wait for room.
module Control.Concurrent.STM.TBQueue
  ( TBQueue, newTBQueue, newTBQueueIO, readTBQueue, tryReadTBQueue, flushTBQueue, peekTBQueue
  , tryPeekTBQueue, writeTBQueue, unGetTBQueue, lengthTBQueue, isEmptyTBQueue, isFullTBQueue
  , capacityTBQueue
  ) where

import Control.Concurrent.STM.TQueue
import Dicta.STM
import Numeric.Natural (Natural)

data TBQueue a = TBQueue {items :: !(TQueue a), size :: !(TVar Integer), capacity :: !Integer}
  deriving (Eq)

newTBQueue :: Natural -> STM (TBQueue a)
newTBQueue = unsafeIOToSTM . newTBQueueIO

newTBQueueIO :: Natural -> IO (TBQueue a)
newTBQueueIO most = TBQueue <$> newTQueueIO <*> newTVarIO 0 <*> pure (toInteger most)

-- | Waits until the queue has room for the change.
resize :: TBQueue a -> Integer -> STM ()
resize queue change = do
  !new <- (+ change) <$> readTVar (size queue)
  if new > capacity queue then retry else writeTVar (size queue) new

writeTBQueue, unGetTBQueue :: TBQueue a -> a -> STM ()
writeTBQueue queue x = resize queue 1 >> writeTQueue (items queue) x
unGetTBQueue queue x = resize queue 1 >> unGetTQueue (items queue) x

readTBQueue, peekTBQueue :: TBQueue a -> STM a
readTBQueue queue = readTQueue (items queue) <* resize queue (-1)
peekTBQueue = peekTQueue . items

tryReadTBQueue, tryPeekTBQueue :: TBQueue a -> STM (Maybe a)
tryReadTBQueue queue = tryReadTQueue (items queue) >>= traverse (<$ resize queue (-1))
tryPeekTBQueue = tryPeekTQueue . items

flushTBQueue :: TBQueue a -> STM [a]
flushTBQueue queue = do
  xs <- flushTQueue (items queue)
  if null xs then pure [] else xs <$ writeTVar (size queue) 0

lengthTBQueue :: TBQueue a -> STM Natural
lengthTBQueue queue = fromInteger <$> readTVar (size queue)

capacityTBQueue :: TBQueue a -> Natural
capacityTBQueue = fromInteger . capacity

isEmptyTBQueue, isFullTBQueue :: TBQueue a -> STM Bool
isEmptyTBQueue = isEmptyTQueue . items
isFullTBQueue queue = (>= capacity queue) <$> readTVar (size queue)
