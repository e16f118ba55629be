-- | The classes of arrays with all their methods, which take offsets and check no bounds. An offset
-- beyond an array's memory is still an error.
module Data.Array.Base
  ( module All, IArray (..), MArray (..), UArray, STUArray, safeIndex, safeRangeSize, arrEleBottom
  , castSTUArray, unsafeFreeze, unsafeThaw, unsafeFreezeSTUArray, unsafeThawSTUArray
  , freezeSTUArray, thawSTUArray
  ) where

import Data.Array.IArray as All hiding (Array, Ix (..))
import Data.Array.MArray as All hiding (Ix (..))
import Dicta.Array.Immutable (IArray (..), UArray (..))
import Dicta.Array.Mutable
import Dicta.Array.Unboxed (clone)
import Dicta.ST
import GHC.Arr (safeIndex, safeRangeSize)

arrEleBottom :: a
arrEleBottom = unwritten

freezeSTUArray :: STUArray s i e -> ST s (UArray i e)
freezeSTUArray (STUArray packed) = ST (UArray <$> clone packed)

thawSTUArray, unsafeThawSTUArray :: UArray i e -> ST s (STUArray s i e)
thawSTUArray (UArray packed) = ST (STUArray <$> clone packed)
unsafeThawSTUArray (UArray packed) = pure (STUArray packed)
