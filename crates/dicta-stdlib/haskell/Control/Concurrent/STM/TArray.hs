-- | Arrays whose elements are transactional variables.
module Control.Concurrent.STM.TArray (TArray) where

import Control.Monad (replicateM)
import Dicta.Array
import Dicta.Array.Mutable (MArray (..))
import Dicta.Ix (Ix, rangeSize)
import Dicta.STM

newtype TArray i e = TArray (Array i (TVar e))

instance (Eq i, Eq e) => Eq (TArray i e) where
  TArray one == TArray other =
    bounds one == bounds other && take 1 (elems one) == take 1 (elems other)

newTArray :: Ix i => (i, i) -> e -> IO (TArray i e)
newTArray limits x = TArray . listArray limits <$> replicateM (rangeSize limits) (newTVarIO x)

instance MArray TArray e STM where
  getBounds (TArray table) = pure (bounds table)
  getNumElements (TArray table) = pure (numElements table)
  newArray limits = unsafeIOToSTM . newTArray limits
  unsafeRead (TArray table) offset = readTVar (unsafeAt table offset)
  unsafeWrite (TArray table) offset = writeTVar (unsafeAt table offset)

instance MArray TArray e IO where
  getBounds (TArray table) = pure (bounds table)
  getNumElements (TArray table) = pure (numElements table)
  newArray = newTArray
  unsafeRead (TArray table) offset = readTVarIO (unsafeAt table offset)
  unsafeWrite table offset = atomically . unsafeWrite table offset
