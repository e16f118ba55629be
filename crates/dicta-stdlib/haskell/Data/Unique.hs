-- | Values that each differ from all the others.
module Data.Unique (Unique, newUnique, hashUnique) where

import Data.IORef
import Dicta.Prim (unsafePerformIO)

newtype Unique = Unique Int
  deriving (Eq, Ord)

latest :: IORef Int
latest = unsafePerformIO (newIORef 0)
{-# NOINLINE latest #-}

newUnique :: IO Unique
newUnique = atomicModifyIORef' latest (\n -> (n + 1, Unique (n + 1)))

hashUnique :: Unique -> Int
hashUnique (Unique n) = n
