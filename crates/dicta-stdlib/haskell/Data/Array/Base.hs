-- | The classes of arrays with all their methods, which take offsets and check no bounds. An offset
-- beyond an array's memory is still an error.
module Data.Array.Base
  ( module All, module Data.Array.Base, IArray (..), MArray (..), UArray, STUArray
  , safeIndex, safeRangeSize, castSTUArray, unsafeFreeze, unsafeThaw, unsafeFreezeSTUArray
  ) where

import Data.Array.IArray (Array, Ix)
import Data.Array.IArray as All hiding (Array, Ix (..))
import Data.Array.MArray as All hiding (Ix (..))
import Dicta.Array (readArrayWith)
import Dicta.Array.Immutable (IArray (..), UArray (..), toLazy)
import Dicta.Array.Mutable
import Dicta.Array.Unboxed (clone)
import Dicta.ReadPrec (ReadPrec)
import Dicta.ST
import GHC.Arr (freezeSTArray, safeIndex, safeRangeSize, thawSTArray, unsafeThawSTArray)

type ListUArray e = forall i. Ix i => (i, i) -> [e] -> UArray i e

arrEleBottom :: a
arrEleBottom = unwritten

-- * Freezing and thawing

freezeSTUArray :: STUArray s i e -> ST s (UArray i e)
freezeSTUArray (STUArray packed) = ST (UArray <$> clone packed)

thawSTUArray, unsafeThawSTUArray :: UArray i e -> ST s (STUArray s i e)
thawSTUArray (UArray packed) = ST (STUArray <$> clone packed)
unsafeThawSTUArray (UArray packed) = pure (STUArray packed)

freezeIOArray, unsafeFreezeIOArray :: IOArray ix e -> IO (Array ix e)
freezeIOArray (IOArray table) = stToIO (freezeSTArray table)
unsafeFreezeIOArray (IOArray table) = stToIO (unsafeFreezeSTArray table)

thawIOArray, unsafeThawIOArray :: Array ix e -> IO (IOArray ix e)
thawIOArray = fmap IOArray . stToIO . thawSTArray
unsafeThawIOArray = fmap IOArray . stToIO . unsafeThawSTArray

-- * Building in 'ST'

listArrayST :: Ix i => (i, i) -> [e] -> ST s (STArray s i e)
listArrayST = newListArray

listUArrayST :: (MArray (STUArray s) e (ST s), Ix i) => (i, i) -> [e] -> ST s (STUArray s i e)
listUArrayST = newListArray

unsafeReplaceST :: (IArray a e, Ix i) => a i e -> [(Int, e)] -> ST s (STArray s i e)
unsafeReplaceST table changes = thaw table >>= assigned changes

unsafeAccumST ::
  (IArray a e, Ix i) => (e -> e' -> e) -> a i e -> [(Int, e')] -> ST s (STArray s i e)
unsafeAccumST combine table changes = thaw table >>= accumulated combine changes

unsafeAccumArrayST :: Ix i => (e -> e' -> e) -> e -> (i, i) -> [(Int, e')] -> ST s (STArray s i e)
unsafeAccumArrayST combine initial limits changes =
  newArray limits initial >>= accumulated combine changes

unsafeArrayUArray ::
  (MArray (STUArray s) e (ST s), Ix i) => (i, i) -> [(Int, e)] -> e -> ST s (UArray i e)
unsafeArrayUArray limits changes initial =
  newArray limits initial >>= assigned changes >>= unsafeFreezeSTUArray

unsafeReplaceUArray ::
  (MArray (STUArray s) e (ST s), Ix i) => UArray i e -> [(Int, e)] -> ST s (UArray i e)
unsafeReplaceUArray table changes = thawSTUArray table >>= assigned changes >>= unsafeFreezeSTUArray

unsafeAccumUArray ::
  (MArray (STUArray s) e (ST s), Ix i) =>
  (e -> e' -> e) -> UArray i e -> [(Int, e')] -> ST s (UArray i e)
unsafeAccumUArray combine table changes =
  thawSTUArray table >>= accumulated combine changes >>= unsafeFreezeSTUArray

unsafeAccumArrayUArray ::
  (MArray (STUArray s) e (ST s), Ix i) =>
  (e -> e' -> e) -> e -> (i, i) -> [(Int, e')] -> ST s (UArray i e)
unsafeAccumArrayUArray combine initial limits changes =
  newArray limits initial >>= accumulated combine changes >>= unsafeFreezeSTUArray

-- * What the instances do

eqUArray :: (IArray UArray e, Ix i, Eq e) => UArray i e -> UArray i e -> Bool
eqUArray = (==)

cmpUArray :: (IArray UArray e, Ix i, Ord e) => UArray i e -> UArray i e -> Ordering
cmpUArray = compare

cmpIntUArray :: (IArray UArray e, Ord e) => UArray Int e -> UArray Int e -> Ordering
cmpIntUArray = compare

showsIArray :: (IArray a e, Ix i, Show i, Show e) => Int -> a i e -> ShowS
showsIArray context = showsPrec context . toLazy

readIArray :: (IArray a e, Ix i, Read i, Read e) => ReadPrec (a i e)
readIArray = readArrayWith array
