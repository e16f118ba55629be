-- | Unbounded queues between threads.
module Control.Concurrent.Chan
  ( Chan, newChan, writeChan, readChan, dupChan, getChanContents, writeList2Chan
  ) where

import Control.Concurrent.MVar
import Dicta.Exception.Mask (mask_)
import Dicta.Prim (unsafeInterleaveIO)

-- | The messages form a chain whose last link is empty. Each end holds its place under a lock.
data Chan a = Chan {reading :: !(MVar (Link a)), writing :: !(MVar (Link a))}
  deriving (Eq)

type Link a = MVar (Message a)

data Message a = Message a !(Link a)

newChan :: IO (Chan a)
newChan = newEmptyMVar >>= \end -> Chan <$> newMVar end <*> newMVar end

writeChan :: Chan a -> a -> IO ()
writeChan channel x = mask_ $ do
  newEnd <- newEmptyMVar
  end <- takeMVar (writing channel)
  putMVar end $! Message x newEnd
  putMVar (writing channel) newEnd

-- | It leaves the message in its link, for the channel's duplicates.
readChan :: Chan a -> IO a
readChan channel = modifyMVarMasked (reading channel) $ \first -> do
  Message x rest <- readMVar first
  pure (rest, x)

dupChan :: Chan a -> IO (Chan a)
dupChan channel = do
  start <- readMVar (writing channel) >>= newMVar
  pure channel {reading = start}

getChanContents :: Chan a -> IO [a]
getChanContents channel = unsafeInterleaveIO ((:) <$> readChan channel <*> getChanContents channel)

writeList2Chan :: Chan a -> [a] -> IO ()
writeList2Chan = mapM_ . writeChan
