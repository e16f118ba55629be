-- | Transactional cells that may be empty.
module Control.Concurrent.STM.TMVar
  ( TMVar, newTMVar, newEmptyTMVar, newTMVarIO, newEmptyTMVarIO
  , takeTMVar, putTMVar, readTMVar, writeTMVar, swapTMVar
  , tryTakeTMVar, tryPutTMVar, tryReadTMVar, isEmptyTMVar, mkWeakTMVar
  ) where

import Dicta.STM
import Dicta.Weak (Weak)

newtype TMVar a = TMVar (TVar (Maybe a))
  deriving (Eq)

newTMVar :: a -> STM (TMVar a)
newTMVar = unsafeIOToSTM . newTMVarIO

newTMVarIO :: a -> IO (TMVar a)
newTMVarIO x = TMVar <$> newTVarIO (Just x)

newEmptyTMVar :: STM (TMVar a)
newEmptyTMVar = unsafeIOToSTM newEmptyTMVarIO

newEmptyTMVarIO :: IO (TMVar a)
newEmptyTMVarIO = TMVar <$> newTVarIO Nothing

tryReadTMVar, tryTakeTMVar :: TMVar a -> STM (Maybe a)
tryReadTMVar (TMVar cell) = readTVar cell
tryTakeTMVar (TMVar cell) = readTVar cell >>= traverse (<$ writeTVar cell Nothing)

readTMVar, takeTMVar :: TMVar a -> STM a
readTMVar cell = tryReadTMVar cell >>= maybe retry pure
takeTMVar cell = tryTakeTMVar cell >>= maybe retry pure

tryPutTMVar :: TMVar a -> a -> STM Bool
tryPutTMVar cell x = do
  vacant <- isEmptyTMVar cell
  if vacant then True <$ writeTMVar cell x else pure False

putTMVar, writeTMVar :: TMVar a -> a -> STM ()
putTMVar cell x = tryPutTMVar cell x >>= \done -> if done then pure () else retry
writeTMVar (TMVar cell) x = writeTVar cell (Just x)

swapTMVar :: TMVar a -> a -> STM a
swapTMVar cell new = readTMVar cell <* writeTMVar cell new

isEmptyTMVar :: TMVar a -> STM Bool
isEmptyTMVar cell = null <$> tryReadTMVar cell

mkWeakTMVar :: TMVar a -> IO () -> IO (Weak (TMVar a))
mkWeakTMVar whole@(TMVar cell) = mkWeakTVarWith cell whole
