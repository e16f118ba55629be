-- | Mutable cells in the 'IO' monad.
module Data.IORef
  ( IORef, newIORef, readIORef, writeIORef, modifyIORef, modifyIORef'
  , atomicModifyIORef, atomicModifyIORef', atomicWriteIORef, mkWeakIORef
  ) where

import Dicta.Prim.Mutable
import Dicta.Weak (Weak, mkWeak)

newtype IORef a = IORef (Ref a)

instance Eq (IORef a) where
  IORef one == IORef other = sameRef one other

newIORef :: a -> IO (IORef a)
newIORef x = newRef x >>= \cell -> pure $! IORef cell

readIORef :: IORef a -> IO a
readIORef (IORef cell) = readRef cell

writeIORef :: IORef a -> a -> IO ()
writeIORef (IORef cell) x = writeRef cell x

modifyIORef, modifyIORef' :: IORef a -> (a -> a) -> IO ()
modifyIORef cell f = readIORef cell >>= \old -> writeIORef cell (f old)
modifyIORef' cell f = readIORef cell >>= \old -> writeIORef cell $! f old

atomicModifyIORef, atomicModifyIORef' :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef (IORef cell) f = modifyRef cell f >>= \(_, (_, result)) -> pure result
atomicModifyIORef' (IORef cell) f = modifyRef cell f >>= \(_, (!_, !result)) -> pure result

atomicWriteIORef :: IORef a -> a -> IO ()
atomicWriteIORef = writeIORef

mkWeakIORef :: IORef a -> IO () -> IO (Weak (IORef a))
mkWeakIORef !cell finalizer = mkWeak cell cell (Just finalizer)
