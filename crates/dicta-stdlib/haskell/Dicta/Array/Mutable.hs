{-# LANGUAGE AllowAmbiguousTypes #-}

-- | One interface to arrays that are updated in place, lazy or strict, in 'ST' or in 'IO'.
module Dicta.Array.Mutable where

import Data.Int
import Data.Ix
import Data.Word
import Dicta.Array (Array (..), Storing, allocate, fill, lazily)
import Dicta.Array qualified as Lazy
import Dicta.Array.Immutable (Frozen (..), IArray (..), UArray (..), listArray)
import Dicta.Builtin (Type)
import Dicta.Prim.Mutable
import Dicta.ST

-- | The bounds, and the elements in index order.
data Cells i e = Cells !(i, i) !(MutableVector e)

-- | Equal only to itself.
instance Eq (Cells i e) where
  Cells _ one == Cells _ other = sameVector one other

type role STArray nominal nominal representational
newtype STArray (s :: Type) i e = STArray (Cells i e)
  deriving (Eq)

type role STUArray nominal nominal nominal
newtype STUArray (s :: Type) i e = STUArray (Cells i e)
  deriving (Eq)

type role IOArray nominal representational
newtype IOArray i e = IOArray (Cells i e)
  deriving (Eq)

type role IOUArray nominal nominal
newtype IOUArray i e = IOUArray (Cells i e)
  deriving (Eq)

-- | What tells the kinds of mutable array apart, whatever their elements.
class Mutable a where
  asCells :: a i e -> Cells i e
  fromCells :: Cells i e -> a i e
  writing :: Storing e

instance Mutable (STArray s) where
  asCells (STArray cells) = cells
  fromCells = STArray
  writing = lazily

instance Mutable (STUArray s) where
  asCells (STUArray cells) = cells
  fromCells = STUArray
  writing = seq

instance Mutable IOArray where
  asCells (IOArray cells) = cells
  fromCells = IOArray
  writing = lazily

instance Mutable IOUArray where
  asCells (IOUArray cells) = cells
  fromCells = IOUArray
  writing = seq

-- | The monads that can update memory.
class Monad m => InPlace m where
  inPlace :: IO a -> m a

instance InPlace IO where
  inPlace = id

instance InPlace (ST s) where
  inPlace = ST

class (Mutable a, InPlace m) => MArray a e m where
  getBounds :: Ix i => a i e -> m (i, i)
  getBounds table = case asCells table of Cells limits _ -> return limits

  newArray :: Ix i => (i, i) -> e -> m (a i e)
  newArray limits initial = inPlace $ do
    writing @a initial (pure ())
    vector <- allocate limits initial
    pure $! fromCells (Cells limits vector)

  newArray_ :: Ix i => (i, i) -> m (a i e)

unwritten :: e
unwritten = errorWithoutStackTrace "MArray: undefined array element"

-- | Starts every element as a strict immutable array would.
newZeroed :: (MArray a e m, IArray UArray e, Ix i) => (i, i) -> m (a i e)
newZeroed limits = newArray limits (unset @UArray)

instance MArray (STArray s) e (ST s) where newArray_ limits = newArray limits unwritten
instance MArray (STUArray s) Bool (ST s) where newArray_ = newZeroed
instance MArray (STUArray s) Char (ST s) where newArray_ = newZeroed
instance MArray (STUArray s) Double (ST s) where newArray_ = newZeroed
instance MArray (STUArray s) Float (ST s) where newArray_ = newZeroed
instance MArray (STUArray s) Int (ST s) where newArray_ = newZeroed
instance MArray (STUArray s) Int8 (ST s) where newArray_ = newZeroed
instance MArray (STUArray s) Int16 (ST s) where newArray_ = newZeroed
instance MArray (STUArray s) Int32 (ST s) where newArray_ = newZeroed
instance MArray (STUArray s) Int64 (ST s) where newArray_ = newZeroed
instance MArray (STUArray s) Word (ST s) where newArray_ = newZeroed
instance MArray (STUArray s) Word8 (ST s) where newArray_ = newZeroed
instance MArray (STUArray s) Word16 (ST s) where newArray_ = newZeroed
instance MArray (STUArray s) Word32 (ST s) where newArray_ = newZeroed
instance MArray (STUArray s) Word64 (ST s) where newArray_ = newZeroed

instance MArray IOArray e IO where newArray_ limits = newArray limits unwritten
instance MArray IOUArray Bool IO where newArray_ = newZeroed
instance MArray IOUArray Char IO where newArray_ = newZeroed
instance MArray IOUArray Double IO where newArray_ = newZeroed
instance MArray IOUArray Float IO where newArray_ = newZeroed
instance MArray IOUArray Int IO where newArray_ = newZeroed
instance MArray IOUArray Int8 IO where newArray_ = newZeroed
instance MArray IOUArray Int16 IO where newArray_ = newZeroed
instance MArray IOUArray Int32 IO where newArray_ = newZeroed
instance MArray IOUArray Int64 IO where newArray_ = newZeroed
instance MArray IOUArray Word IO where newArray_ = newZeroed
instance MArray IOUArray Word8 IO where newArray_ = newZeroed
instance MArray IOUArray Word16 IO where newArray_ = newZeroed
instance MArray IOUArray Word32 IO where newArray_ = newZeroed
instance MArray IOUArray Word64 IO where newArray_ = newZeroed

-- * Elements

readArray :: (MArray a e m, Ix i) => a i e -> i -> m e
readArray table i = inPlace $ case asCells table of
  Cells limits vector -> readVector vector (index limits i)

writeArray :: forall a e m i. (MArray a e m, Ix i) => a i e -> i -> e -> m ()
writeArray table i x = inPlace $ case asCells table of
  Cells limits vector -> writing @a x (writeVector vector (index limits i) x)

-- * Whole arrays

newListArray :: forall a e m i. (MArray a e m, Ix i) => (i, i) -> [e] -> m (a i e)
newListArray limits elements = do
  table <- newArray_ limits
  case asCells table of
    Cells _ vector -> inPlace (table <$ fill (writing @a) elements vector)

-- | A copy of the present contents.
snapshot :: (Mutable a, InPlace m) => a i e -> m (Array i e)
snapshot table = inPlace $ case asCells table of
  Cells limits vector -> Array limits <$> freezeVector vector

getElems :: (MArray a e m, Ix i) => a i e -> m [e]
getElems table = Lazy.elems <$> snapshot table

getAssocs :: (MArray a e m, Ix i) => a i e -> m [(i, e)]
getAssocs table = Lazy.assocs <$> snapshot table

mapArray :: (MArray a e' m, MArray a e m, Ix i) => (e' -> e) -> a i e' -> m (a i e)
mapArray f table = snapshot table >>= thaw . fmap f

mapIndices :: (MArray a e m, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> m (a i e)
mapIndices limits source table = mapM (readArray table . source) (range limits) >>= newListArray limits

freeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
freeze table = snapshot table >>= \copy -> return $! listArray (Lazy.bounds copy) (Lazy.elems copy)

thaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
thaw table = newListArray (bounds table) (Lazy.elems (asArray table))

-- These two need no copy, as nothing can write to the array afterwards.

runSTArray :: (forall s. ST s (STArray s i e)) -> Array i e
runSTArray action = runST (action >>= seal)

runSTUArray :: (forall s. ST s (STUArray s i e)) -> UArray i e
runSTUArray action = UArray (runST (action >>= seal))

seal :: Mutable a => a i e -> ST s (Array i e)
seal table = ST $ case asCells table of
  Cells limits vector -> Array limits <$> unsafeFreezeVector vector
