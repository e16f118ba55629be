-- | Variables that transactions share.
module Control.Concurrent.STM.TVar
  ( TVar, newTVar, newTVarIO, readTVar, readTVarIO, writeTVar
  , modifyTVar, modifyTVar', stateTVar, swapTVar, registerDelay, mkWeakTVar
  ) where

import Dicta.STM
import Dicta.Weak (Weak)

modifyTVar, modifyTVar' :: TVar a -> (a -> a) -> STM ()
modifyTVar variable f = readTVar variable >>= writeTVar variable . f
modifyTVar' variable f = readTVar variable >>= \old -> writeTVar variable $! f old

stateTVar :: TVar s -> (s -> (a, s)) -> STM a
stateTVar variable f = do
  old <- readTVar variable
  let (result, new) = f old
  result <$ writeTVar variable new

swapTVar :: TVar a -> a -> STM a
swapTVar variable new = readTVar variable <* writeTVar variable new

mkWeakTVar :: TVar a -> IO () -> IO (Weak (TVar a))
mkWeakTVar variable = mkWeakTVarWith variable variable
