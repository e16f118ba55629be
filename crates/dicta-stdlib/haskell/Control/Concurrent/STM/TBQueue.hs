-- | Bounded transactional queues, whose writers wait for room.
module Control.Concurrent.STM.TBQueue
  ( TBQueue, newTBQueue, newTBQueueIO, readTBQueue, tryReadTBQueue, flushTBQueue, peekTBQueue
  , tryPeekTBQueue, writeTBQueue, unGetTBQueue, lengthTBQueue, isEmptyTBQueue, isFullTBQueue
  , capacityTBQueue
  ) where

import Dicta.STM
import Numeric.Natural (Natural)

-- | Readers and writers would share the count anyway, so one variable holds everything.
data TBQueue a = TBQueue {state :: !(TVar (Items a)), capacity :: !Integer}
  deriving (Eq)

-- | The count, the front, and the back in reverse.
data Items a = Items !Integer [a] [a]

noItems :: Items a
noItems = Items 0 [] []

newTBQueue :: Natural -> STM (TBQueue a)
newTBQueue = unsafeIOToSTM . newTBQueueIO

newTBQueueIO :: Natural -> IO (TBQueue a)
newTBQueueIO most = (`TBQueue` toInteger most) <$> newTVarIO noItems

writeTBQueue, unGetTBQueue :: TBQueue a -> a -> STM ()
writeTBQueue queue x = add queue (\(Items count front back) -> Items count front (x : back))
unGetTBQueue queue x = add queue (\(Items count front back) -> Items count (x : front) back)

-- | Waits for room, and counts the item that the function puts in.
add :: TBQueue a -> (Items a -> Items a) -> STM ()
add (TBQueue variable most) put = do
  Items count front back <- readTVar variable
  if count >= most then retry else writeTVar variable $! put (Items (count + 1) front back)

-- | Goes on with the first item and the others, if there is one.
withFirst :: TBQueue a -> STM r -> (a -> Items a -> STM r) -> STM r
withFirst queue none some = do
  Items count front back <- readTVar (state queue)
  case front of
    x : rest -> some x $! Items (count - 1) rest back
    [] -> case reverse back of
      x : rest -> some x $! Items (count - 1) rest []
      [] -> none

readTBQueue, peekTBQueue :: TBQueue a -> STM a
readTBQueue queue = withFirst queue retry (\x others -> x <$ writeTVar (state queue) others)
peekTBQueue queue = tryPeekTBQueue queue >>= maybe retry pure

tryReadTBQueue, tryPeekTBQueue :: TBQueue a -> STM (Maybe a)
tryReadTBQueue queue =
  withFirst queue (pure Nothing) (\x others -> Just x <$ writeTVar (state queue) others)
tryPeekTBQueue queue = readTVar (state queue) >>= \items -> case items of
  Items _ (x : _) _ -> pure (Just x)
  Items _ [] [] -> pure Nothing
  -- The turned back is kept, so that peeking again costs nothing.
  Items count [] back ->
    writeTVar (state queue) (Items count (reverse back) []) >> tryPeekTBQueue queue

flushTBQueue :: TBQueue a -> STM [a]
flushTBQueue queue = do
  Items count front back <- readTVar (state queue)
  if count == 0 then pure [] else (front ++ reverse back) <$ writeTVar (state queue) noItems

size :: TBQueue a -> STM Integer
size queue = readTVar (state queue) >>= \(Items count _ _) -> pure count

lengthTBQueue :: TBQueue a -> STM Natural
lengthTBQueue = fmap fromInteger . size

capacityTBQueue :: TBQueue a -> Natural
capacityTBQueue = fromInteger . capacity

isEmptyTBQueue, isFullTBQueue :: TBQueue a -> STM Bool
isEmptyTBQueue = fmap (== 0) . size
isFullTBQueue queue = (>= capacity queue) <$> size queue
