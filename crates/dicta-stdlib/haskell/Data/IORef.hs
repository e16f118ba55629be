-- | Mutable cells in the 'IO' monad.
module Data.IORef
  ( IORef, newIORef, readIORef, writeIORef, modifyIORef, modifyIORef'
  , atomicModifyIORef, atomicModifyIORef', atomicWriteIORef
  ) where

import Dicta.Prim.Mutable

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

-- A program has one thread, so any update is atomic.

atomicModifyIORef, atomicModifyIORef' :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef cell f = do
  outcome <- f <$> readIORef cell
  writeIORef cell (fst outcome)
  case outcome of (_, result) -> pure result
atomicModifyIORef' cell f = do
  result <- atomicModifyIORef cell f
  new <- readIORef cell
  new `seq` result `seq` pure result

atomicWriteIORef :: IORef a -> a -> IO ()
atomicWriteIORef = writeIORef
