-- | Transactional channels, which may have many readers that each see every message.
module Control.Concurrent.STM.TChan
  ( TChan, newTChan, newTChanIO, newBroadcastTChan, newBroadcastTChanIO, dupTChan, cloneTChan
  , readTChan, tryReadTChan, peekTChan, tryPeekTChan, writeTChan, unGetTChan, isEmptyTChan
  ) where

import Dicta.STM

-- | Where the next message is read, and where the next is written.
data TChan a = TChan {reading :: !(TVar (Link a)), writing :: !(TVar (Link a))}
  deriving (Eq)

type Link a = TVar (Messages a)

data Messages a = End | Message a !(Link a)

newTChan, newBroadcastTChan :: STM (TChan a)
newTChan = unsafeIOToSTM newTChanIO
newBroadcastTChan = unsafeIOToSTM (broadcast "newBroadcastTChan")

newTChanIO, newBroadcastTChanIO :: IO (TChan a)
newTChanIO = newTVarIO End >>= \end -> TChan <$> newTVarIO end <*> newTVarIO end
newBroadcastTChanIO = broadcast "newBroadcastTChanIO"

broadcast :: String -> IO (TChan a)
broadcast maker = TChan <$> newTVarIO unreadable <*> (newTVarIO End >>= newTVarIO)
  where
    unreadable = error ("reading from a TChan created by " ++ maker ++ "; use dupTChan first")

dupTChan, cloneTChan :: TChan a -> STM (TChan a)
dupTChan = readingFrom writing
cloneTChan = readingFrom reading

readingFrom :: (TChan a -> TVar (Link a)) -> TChan a -> STM (TChan a)
readingFrom place channel = do
  start <- readTVar (place channel) >>= newTVar
  pure channel {reading = start}

next :: TChan a -> STM (Messages a)
next channel = readTVar (reading channel) >>= readTVar

tryReadTChan, tryPeekTChan :: TChan a -> STM (Maybe a)
tryReadTChan channel = next channel >>= \messages -> case messages of
  End -> pure Nothing
  Message x rest -> Just x <$ writeTVar (reading channel) rest
tryPeekTChan channel = next channel >>= \messages -> case messages of
  End -> pure Nothing
  Message x _ -> pure (Just x)

readTChan, peekTChan :: TChan a -> STM a
readTChan channel = tryReadTChan channel >>= maybe retry pure
peekTChan channel = tryPeekTChan channel >>= maybe retry pure

writeTChan, unGetTChan :: TChan a -> a -> STM ()
writeTChan channel x = do
  end <- readTVar (writing channel)
  newEnd <- newTVar End
  writeTVar end $! Message x newEnd
  writeTVar (writing channel) newEnd
unGetTChan channel x = do
  rest <- readTVar (reading channel)
  newTVar (Message x rest) >>= writeTVar (reading channel)

isEmptyTChan :: TChan a -> STM Bool
isEmptyTChan channel = null <$> tryPeekTChan channel
