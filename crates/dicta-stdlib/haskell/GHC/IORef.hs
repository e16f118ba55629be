-- | Mutable cells in the 'IO' monad, without their representation.
module GHC.IORef (IORef, newIORef, readIORef, writeIORef, atomicModifyIORef') where

import Data.IORef
