-- | Unbounded transactional queues.
module Control.Concurrent.STM.TQueue
  ( TQueue, newTQueue, newTQueueIO, readTQueue, tryReadTQueue, flushTQueue, peekTQueue
  , tryPeekTQueue, writeTQueue, unGetTQueue, isEmptyTQueue
  ) where

import Dicta.STM

-- | The back is in reverse. Reader and writer touch the same variable only when the front is empty.
data TQueue a = TQueue {front :: !(TVar [a]), back :: !(TVar [a])}
  deriving (Eq)

newTQueue :: STM (TQueue a)
newTQueue = unsafeIOToSTM newTQueueIO

newTQueueIO :: IO (TQueue a)
newTQueueIO = TQueue <$> newTVarIO [] <*> newTVarIO []

writeTQueue, unGetTQueue :: TQueue a -> a -> STM ()
writeTQueue queue x = readTVar (back queue) >>= \later -> writeTVar (back queue) (x : later)
unGetTQueue queue x = readTVar (front queue) >>= \first -> writeTVar (front queue) (x : first)

-- | The front, after turning the back round if there was none.
refilled :: TQueue a -> STM [a]
refilled queue = do
  first <- readTVar (front queue)
  later <- if null first then readTVar (back queue) else pure []
  if null later
    then pure first
    else do
      let turned = reverse later
      writeTVar (back queue) []
      turned <$ writeTVar (front queue) turned

tryReadTQueue, tryPeekTQueue :: TQueue a -> STM (Maybe a)
tryReadTQueue queue = refilled queue >>= \first -> case first of
  [] -> pure Nothing
  x : rest -> Just x <$ writeTVar (front queue) rest
tryPeekTQueue queue = refilled queue >>= \first -> case first of
  [] -> pure Nothing
  x : _ -> pure (Just x)

readTQueue, peekTQueue :: TQueue a -> STM a
readTQueue queue = tryReadTQueue queue >>= maybe retry pure
peekTQueue queue = tryPeekTQueue queue >>= maybe retry pure

flushTQueue :: TQueue a -> STM [a]
flushTQueue queue = (\first later -> first ++ reverse later) <$> drain front <*> drain back
  where
    -- Writing an empty end would wake its watchers for nothing.
    drain end = do
      xs <- readTVar (end queue)
      if null xs then pure [] else xs <$ writeTVar (end queue) []

isEmptyTQueue :: TQueue a -> STM Bool
isEmptyTQueue queue = do
  first <- readTVar (front queue)
  if null first then null <$> readTVar (back queue) else pure False
