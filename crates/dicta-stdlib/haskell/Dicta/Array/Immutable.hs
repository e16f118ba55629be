{-# LANGUAGE AllowAmbiguousTypes #-}

-- | One interface to lazy and strict immutable arrays.
module Dicta.Array.Immutable where

import Data.Int
import Data.Ix
import Data.Word
import Dicta.Array (Array (..), Storing)
import Dicta.Array qualified as Lazy
import Dicta.Prim.Mutable
import Dicta.Read

infixl 9 !, //

type role UArray nominal nominal

-- | An array whose elements are all evaluated.
newtype UArray i e = UArray (Array i e)

-- | What tells the kinds of immutable array apart, whatever their elements.
class Frozen a where
  asArray :: a i e -> Array i e
  fromArray :: Array i e -> a i e
  storing :: Storing e

instance Frozen Array where
  asArray = id
  fromArray = id
  storing = Lazy.lazily

instance Frozen UArray where
  asArray (UArray table) = table
  fromArray = UArray
  storing = seq

class Frozen a => IArray a e where
  bounds :: Ix i => a i e -> (i, i)
  bounds = Lazy.bounds . asArray

  -- | An element that was never given.
  unset :: e

instance IArray Array e where unset = Lazy.missingElement
instance IArray UArray Bool where unset = False
instance IArray UArray Char where unset = '\0'
instance IArray UArray Double where unset = 0
instance IArray UArray Float where unset = 0
instance IArray UArray Int where unset = 0
instance IArray UArray Int8 where unset = 0
instance IArray UArray Int16 where unset = 0
instance IArray UArray Int32 where unset = 0
instance IArray UArray Int64 where unset = 0
instance IArray UArray Word where unset = 0
instance IArray UArray Word8 where unset = 0
instance IArray UArray Word16 where unset = 0
instance IArray UArray Word32 where unset = 0
instance IArray UArray Word64 where unset = 0

-- * Building

array :: forall a e i. (IArray a e, Ix i) => (i, i) -> [(i, e)] -> a i e
array limits entries =
  fromArray (Lazy.build limits (Lazy.allocate limits (unset @a)) (Lazy.assign (storing @a) limits entries))

listArray :: forall a e i. (IArray a e, Ix i) => (i, i) -> [e] -> a i e
listArray limits elements =
  fromArray (Lazy.build limits (Lazy.allocate limits (unset @a)) (Lazy.fill (storing @a) elements))

accumArray :: (IArray a e, Ix i) => (e -> e' -> e) -> e -> (i, i) -> [(i, e')] -> a i e
accumArray combine initial limits changes = fromArray (Lazy.accumArray combine initial limits changes)

(//) :: forall a e i. (IArray a e, Ix i) => a i e -> [(i, e)] -> a i e
table // changes = case asArray table of
  Array limits vector -> fromArray (Lazy.build limits (thawVector vector) (Lazy.assign (storing @a) limits changes))

accum :: (IArray a e, Ix i) => (e -> e' -> e) -> a i e -> [(i, e')] -> a i e
accum combine table changes = fromArray (Lazy.accum combine (asArray table) changes)

amap :: (IArray a e', IArray a e, Ix i) => (e' -> e) -> a i e' -> a i e
amap f table = listArray (bounds table) (map f (elems table))

ixmap :: (IArray a e, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> a i e
ixmap limits source old = listArray limits [old ! source i | i <- range limits]

-- * Reading

(!) :: (IArray a e, Ix i) => a i e -> i -> e
table ! i = asArray table Lazy.! i

indices :: (IArray a e, Ix i) => a i e -> [i]
indices = Lazy.indices . asArray

elems :: (IArray a e, Ix i) => a i e -> [e]
elems = Lazy.elems . asArray

assocs :: (IArray a e, Ix i) => a i e -> [(i, e)]
assocs = Lazy.assocs . asArray

-- * Instances

instance (Ix i, Eq e, IArray UArray e) => Eq (UArray i e) where
  UArray one == UArray other = one == other

instance (Ix i, Ord e, IArray UArray e) => Ord (UArray i e) where
  compare (UArray one) (UArray other) = compare one other

instance (Ix i, Show i, Show e, IArray UArray e) => Show (UArray i e) where
  showsPrec context (UArray table) = showsPrec context table

instance (Ix i, Read i, Read e, IArray UArray e) => Read (UArray i e) where
  readPrec = Lazy.readArrayWith array
  readListPrec = readListPrecDefault
