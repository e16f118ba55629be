{-# LANGUAGE DefaultSignatures #-}

-- | One interface to lazy and unboxed immutable arrays.
module Dicta.Array.Immutable where

import Control.Monad (forM_)
import Data.Foldable (traverse_)
import Data.Int
import Data.Ix
import Data.Word
import Dicta.Array (Array, safeRangeSize)
import Dicta.Array qualified as Lazy
import Dicta.Array.Unboxed
import Dicta.Prim (unsafePerformIO)
import Dicta.Read

infixl 9 !, !?, //

type role UArray nominal nominal
newtype UArray i e = UArray (Packed i e)

-- | Lets the instances for 'UArray' share their methods.
class IsPacked a where
  asPacked :: a i e -> Packed i e
  fromPacked :: Packed i e -> a i e

instance IsPacked UArray where
  asPacked (UArray packed) = packed
  fromPacked = UArray

-- | The unsafe methods take offsets in place of indices.
class IArray a e where
  bounds :: Ix i => a i e -> (i, i)
  default bounds :: IsPacked a => a i e -> (i, i)
  bounds table = case asPacked table of Packed limits _ _ -> limits

  numElements :: Ix i => a i e -> Int
  default numElements :: IsPacked a => a i e -> Int
  numElements table = case asPacked table of Packed _ count _ -> count

  unsafeArray :: Ix i => (i, i) -> [(Int, e)] -> a i e
  default unsafeArray :: (IsPacked a, Unboxed e, Ix i) => (i, i) -> [(Int, e)] -> a i e
  unsafeArray limits = fromPacked . written (zeroed limits)

  unsafeAt :: Ix i => a i e -> Int -> e
  default unsafeAt :: (IsPacked a, Unboxed e) => a i e -> Int -> e
  unsafeAt table offset = case asPacked table of Packed _ _ bytes -> indexPacked bytes offset

  unsafeReplace :: Ix i => a i e -> [(Int, e)] -> a i e
  unsafeReplace table = fromLazy . Lazy.unsafeReplace (toLazy table)

  unsafeAccum :: Ix i => (e -> e' -> e) -> a i e -> [(Int, e')] -> a i e
  unsafeAccum combine table = fromLazy . Lazy.unsafeAccum combine (toLazy table)

  unsafeAccumArray :: Ix i => (e -> e' -> e) -> e -> (i, i) -> [(Int, e')] -> a i e
  unsafeAccumArray combine initial limits = fromLazy . Lazy.unsafeAccumArray combine initial limits

toLazy :: (IArray a e, Ix i) => a i e -> Array i e
toLazy table = Lazy.listArray (bounds table) (elems table)

fromLazy :: (IArray a e, Ix i) => Array i e -> a i e
fromLazy table = listArray (Lazy.bounds table) (Lazy.elems table)

written :: Unboxed e => IO (Packed i e) -> [(Int, e)] -> Packed i e
written create changes = unsafePerformIO $ do
  packed@(Packed _ _ bytes) <- create
  packed <$ forM_ changes (\(offset, x) -> writePacked bytes offset x)

replaced :: Unboxed e => UArray i e -> [(Int, e)] -> UArray i e
replaced (UArray packed) = UArray . written (clone packed)

instance IArray Array e where
  bounds = Lazy.bounds
  numElements = Lazy.numElements
  unsafeArray = Lazy.unsafeArray
  unsafeAt = Lazy.unsafeAt
  unsafeReplace = Lazy.unsafeReplace
  unsafeAccum = Lazy.unsafeAccum
  unsafeAccumArray = Lazy.unsafeAccumArray

instance IArray UArray Bool where unsafeReplace = replaced
instance IArray UArray Char where unsafeReplace = replaced
instance IArray UArray Double where unsafeReplace = replaced
instance IArray UArray Float where unsafeReplace = replaced
instance IArray UArray Int where unsafeReplace = replaced
instance IArray UArray Int8 where unsafeReplace = replaced
instance IArray UArray Int16 where unsafeReplace = replaced
instance IArray UArray Int32 where unsafeReplace = replaced
instance IArray UArray Int64 where unsafeReplace = replaced
instance IArray UArray Word where unsafeReplace = replaced
instance IArray UArray Word8 where unsafeReplace = replaced
instance IArray UArray Word16 where unsafeReplace = replaced
instance IArray UArray Word32 where unsafeReplace = replaced
instance IArray UArray Word64 where unsafeReplace = replaced

-- * Building

byOffset :: Ix i => (i, i) -> [(i, e)] -> [(Int, e)]
byOffset limits = map (\(i, x) -> let !offset = index limits i in (offset, x))

array :: (IArray a e, Ix i) => (i, i) -> [(i, e)] -> a i e
array limits = unsafeArray limits . byOffset limits

listArray :: (IArray a e, Ix i) => (i, i) -> [e] -> a i e
listArray limits = unsafeArray limits . zip [0 .. safeRangeSize limits - 1]

genArray :: (IArray a e, Ix i) => (i, i) -> (i -> e) -> a i e
genArray limits element = listArray limits (map element (range limits))

accumArray :: (IArray a e, Ix i) => (e -> e' -> e) -> e -> (i, i) -> [(i, e')] -> a i e
accumArray combine initial limits = unsafeAccumArray combine initial limits . byOffset limits

(//) :: (IArray a e, Ix i) => a i e -> [(i, e)] -> a i e
table // changes = unsafeReplace table (byOffset (bounds table) changes)

accum :: (IArray a e, Ix i) => (e -> e' -> e) -> a i e -> [(i, e')] -> a i e
accum combine table = unsafeAccum combine table . byOffset (bounds table)

amap :: (IArray a e', IArray a e, Ix i) => (e' -> e) -> a i e' -> a i e
amap f table = listArray (bounds table) (map f (elems table))

ixmap :: (IArray a e, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> a i e
ixmap limits source old = genArray limits ((old !) . source)

-- * Reading

(!) :: (IArray a e, Ix i) => a i e -> i -> e
table ! i = unsafeAt table (index (bounds table) i)

(!?) :: (IArray a e, Ix i) => a i e -> i -> Maybe e
table !? i = if inRange (bounds table) i then Just (table ! i) else Nothing

indices :: (IArray a e, Ix i) => a i e -> [i]
indices = range . bounds

elems :: (IArray a e, Ix i) => a i e -> [e]
elems = foldrArray (:) []

assocs :: (IArray a e, Ix i) => a i e -> [(i, e)]
assocs table = zip (indices table) (elems table)

-- * Folding

backwards :: (IArray a e, Ix i) => a i e -> [e]
backwards = foldlArray (flip (:)) []

foldrArray, foldrArray' :: (IArray a e, Ix i) => (e -> b -> b) -> b -> a i e -> b
foldrArray f end table = go 0
  where
    go offset
      | offset < numElements table = f (unsafeAt table offset) (go (offset + 1))
      | otherwise = end
foldrArray' f end = foldl' (flip f) end . backwards

foldlArray, foldlArray' :: (IArray a e, Ix i) => (b -> e -> b) -> b -> a i e -> b
foldlArray f start table = go (numElements table - 1)
  where
    go offset = if offset >= 0 then f (go (offset - 1)) (unsafeAt table offset) else start
foldlArray' f start = foldl' f start . elems

foldlArrayM' :: (IArray a e, Ix i, Monad m) => (b -> e -> m b) -> b -> a i e -> m b
foldlArrayM' f start = foldStrictly f start . elems

foldrArrayM' :: (IArray a e, Ix i, Monad m) => (e -> b -> m b) -> b -> a i e -> m b
foldrArrayM' f end = foldStrictly (flip f) end . backwards

foldStrictly :: Monad m => (b -> e -> m b) -> b -> [e] -> m b
foldStrictly _ !done [] = pure done
foldStrictly f !done (x : rest) = f done x >>= \next -> foldStrictly f next rest

traverseArray_ :: (IArray a e, Ix i, Applicative f) => (e -> f b) -> a i e -> f ()
traverseArray_ visit = traverse_ visit . elems

forArray_ :: (IArray a e, Ix i, Applicative f) => a i e -> (e -> f b) -> f ()
forArray_ = flip traverseArray_

-- * Instances

instance (Ix i, Eq e, IArray UArray e) => Eq (UArray i e) where
  one == other
    | numElements one == 0 = numElements other == 0
    | otherwise = bounds one == bounds other && elems one == elems other

instance (Ix i, Ord e, IArray UArray e) => Ord (UArray i e) where
  compare one other = compare (assocs one) (assocs other)

instance (Ix i, Show i, Show e, IArray UArray e) => Show (UArray i e) where
  showsPrec context = showsPrec context . toLazy

instance (Ix i, Read i, Read e, IArray UArray e) => Read (UArray i e) where
  readPrec = Lazy.readArrayWith array
  readListPrec = readListPrecDefault
