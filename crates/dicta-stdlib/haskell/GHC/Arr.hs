-- | Arrays of lazy elements, immutable and in 'ST', without the classes of the @array@ package.
module GHC.Arr
  ( Ix (..), Array, STArray, arrEleBottom
  , array, listArray, (!), bounds, numElements, indices, elems, assocs
  , accumArray, (//), accum, amap, ixmap, eqArray, cmpArray, cmpIntArray
  , safeRangeSize, negRange, safeIndex, lessSafeIndex, badSafeIndex
  , foldlElems, foldlElems', foldl1Elems, foldrElems, foldrElems', foldr1Elems
  , unsafeArray, unsafeArray', unsafeAt, unsafeReplace
  , unsafeAccumArray, unsafeAccumArray', unsafeAccum
  , newSTArray, boundsSTArray, numElementsSTArray, readSTArray, writeSTArray
  , unsafeReadSTArray, unsafeWriteSTArray
  , freezeSTArray, thawSTArray, unsafeFreezeSTArray, unsafeThawSTArray
  ) where

import Data.Foldable (foldr')
import Dicta.Array
import Dicta.Array.Mutable
import Dicta.Ix
import Dicta.Prim.Mutable
import Dicta.ST

arrEleBottom :: a
arrEleBottom = missingElement

amap :: (a -> b) -> Array i a -> Array i b
amap = fmap

eqArray :: (Ix i, Eq e) => Array i e -> Array i e -> Bool
eqArray = (==)

cmpArray :: (Ix i, Ord e) => Array i e -> Array i e -> Ordering
cmpArray = compare

cmpIntArray :: Ord e => Array Int e -> Array Int e -> Ordering
cmpIntArray = compare

-- * Offsets

negRange :: Int
negRange = errorWithoutStackTrace "Negative range size"

-- | Takes the bounds and the number of elements.
safeIndex, lessSafeIndex :: Ix i => (i, i) -> Int -> i -> Int
safeIndex limits count i =
  if 0 <= offset && offset < count then offset else badSafeIndex offset count
  where
    offset = index limits i
lessSafeIndex limits _ = index limits

badSafeIndex :: Int -> Int -> Int
badSafeIndex offset count =
  errorWithoutStackTrace . concat $
    ["Error in array index; ", show offset, " not in range [0..", show count, ")"]

unsafeArray' :: (i, i) -> Int -> [(Int, e)] -> Array i e
unsafeArray' limits count = build limits (newVector count missingElement) . assign id

unsafeAccumArray' :: (e -> a -> e) -> e -> (i, i) -> Int -> [(Int, a)] -> Array i e
unsafeAccumArray' combine initial limits count =
  build limits (newVector count initial) . accumulate combine id

-- * Folds

foldlElems, foldlElems' :: (b -> a -> b) -> b -> Array i a -> b
foldlElems = foldl
foldlElems' = foldl'

foldrElems, foldrElems' :: (a -> b -> b) -> b -> Array i a -> b
foldrElems = foldr
foldrElems' = foldr'

foldl1Elems, foldr1Elems :: (a -> a -> a) -> Array i a -> a
foldl1Elems = foldl1
foldr1Elems = foldr1

-- * In place

newSTArray :: Ix i => (i, i) -> e -> ST s (STArray s i e)
newSTArray = newArray

boundsSTArray :: STArray s i e -> (i, i)
boundsSTArray = fst . extent

numElementsSTArray :: STArray s i e -> Int
numElementsSTArray = snd . extent

readSTArray :: Ix i => STArray s i e -> i -> ST s e
readSTArray = readArray

writeSTArray :: Ix i => STArray s i e -> i -> e -> ST s ()
writeSTArray = writeArray

unsafeReadSTArray :: STArray s i e -> Int -> ST s e
unsafeReadSTArray table = ST . fetch table

unsafeWriteSTArray :: STArray s i e -> Int -> e -> ST s ()
unsafeWriteSTArray table offset = ST . store table offset

freezeSTArray :: STArray s i e -> ST s (Array i e)
freezeSTArray (STArray limits vector) = ST (Array limits <$> freezeVector vector)

thawSTArray, unsafeThawSTArray :: Array i e -> ST s (STArray s i e)
thawSTArray (Array limits vector) = ST (STArray limits <$> thawVector vector)
unsafeThawSTArray (Array limits vector) = ST (STArray limits <$> unsafeThawVector vector)
