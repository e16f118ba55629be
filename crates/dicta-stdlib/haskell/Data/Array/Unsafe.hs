-- | Conversions between mutable and immutable arrays, whose argument must not be used again. These copy all the same.
module Data.Array.Unsafe (unsafeFreeze, unsafeThaw) where

import Data.Array.IArray (IArray)
import Data.Array.MArray

unsafeFreeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
unsafeFreeze = freeze

unsafeThaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
unsafeThaw = thaw
