-- | Mutable cells in the 'ST' monad.
module Data.STRef (STRef, newSTRef, readSTRef, writeSTRef, modifySTRef, modifySTRef') where

import Data.IORef
import Dicta.Builtin (Type)
import Dicta.ST

type role STRef nominal representational
newtype STRef (s :: Type) a = STRef (IORef a)
  deriving (Eq)

newSTRef :: a -> ST s (STRef s a)
newSTRef x = ST (newIORef x >>= \cell -> pure $! STRef cell)

readSTRef :: STRef s a -> ST s a
readSTRef (STRef cell) = ST (readIORef cell)

writeSTRef :: STRef s a -> a -> ST s ()
writeSTRef (STRef cell) x = ST (writeIORef cell x)

modifySTRef, modifySTRef' :: STRef s a -> (a -> a) -> ST s ()
modifySTRef (STRef cell) f = ST (modifyIORef cell f)
modifySTRef' (STRef cell) f = ST (modifyIORef' cell f)
