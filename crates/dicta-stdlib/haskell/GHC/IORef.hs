{-# LANGUAGE PatternSynonyms #-}
{-# LANGUAGE ViewPatterns #-}

-- | Mutable cells in the 'IO' monad, with every kind of atomic update.
module GHC.IORef
  ( IORef (IORef), newIORef, readIORef, writeIORef, atomicModifyIORef', atomicModifyIORef'_
  , atomicModifyIORef2, atomicModifyIORef2Lazy, atomicModifyIORefLazy_, atomicModifyIORefP
  , atomicSwapIORef
  ) where

import Control.Monad.ST (RealWorld)
import Data.IORef
import Data.STRef (STRef)
import Dicta.Prim (unsafeCoerce)
import Dicta.Prim.Mutable (modifyRef)

-- | Both types are newtypes of the evaluator's cell.
pattern IORef :: STRef RealWorld a -> IORef a
pattern IORef cell <- (unsafeCoerce -> cell)
  where
    IORef cell = unsafeCoerce cell
{-# COMPLETE IORef #-}

-- | These give the old content too.
atomicModifyIORef2, atomicModifyIORef2Lazy :: IORef a -> (a -> (a, b)) -> IO (a, (a, b))
atomicModifyIORef2 cell f = atomicModifyIORef2Lazy cell f >>= \outcome@(_, !_) -> pure outcome
atomicModifyIORef2Lazy = modifyRef . unsafeCoerce

atomicModifyIORefP :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORefP = atomicModifyIORef

-- | These give the old content and the new.
atomicModifyIORef'_, atomicModifyIORefLazy_ :: IORef a -> (a -> a) -> IO (a, a)
atomicModifyIORef'_ cell f = atomicModifyIORefLazy_ cell f >>= \outcome@(_, !_) -> pure outcome
atomicModifyIORefLazy_ cell f = atomicModifyIORef cell (\old -> let new = f old in (new, (old, new)))

atomicSwapIORef :: IORef a -> a -> IO a
atomicSwapIORef cell new = atomicModifyIORef cell (new,)
