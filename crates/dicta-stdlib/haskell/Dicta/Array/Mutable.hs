{-# LANGUAGE DefaultSignatures #-}
{-# LANGUAGE DerivingStrategies #-}

-- | One interface to arrays that are updated in place, lazy or unboxed, in 'ST' or in 'IO'.
module Dicta.Array.Mutable where

import Control.Monad (forM_)
import Data.Int
import Data.Ix
import Data.Word
import Dicta.Array (Array (..), allocate, safeRangeSize)
import Dicta.Array.Immutable (IArray (bounds), UArray (..), elems, foldStrictly, listArray)
import Dicta.Array.Unboxed
import Dicta.Builtin (Type)
import Dicta.Prim.Bytes (sameBytes)
import Dicta.Prim.Mutable
import Dicta.ST
import Dicta.ST.Lazy qualified as Lazy

-- * The four kinds, each equal only to itself

type role STArray nominal nominal representational
data STArray (s :: Type) i e = STArray !(i, i) !(MutableVector e)

instance Eq (STArray s i e) where
  STArray _ one == STArray _ other = sameVector one other

type role STUArray nominal nominal nominal
newtype STUArray (s :: Type) i e = STUArray (Packed i e)

instance Eq (STUArray s i e) where
  STUArray (Packed _ _ one) == STUArray (Packed _ _ other) = sameBytes one other

type role IOArray nominal representational
newtype IOArray i e = IOArray (STArray RealWorld i e)
  deriving newtype (Eq)

type role IOUArray nominal nominal
newtype IOUArray i e = IOUArray (STUArray RealWorld i e)
  deriving newtype (Eq)

-- | Lets their instances of 'MArray' share their methods.
class Storage e a where
  extent :: a i e -> ((i, i), Int)
  fetch :: a i e -> Int -> IO e
  store :: a i e -> Int -> e -> IO ()

  -- | Without an element, it is of zeros if it is unboxed.
  create :: Ix i => (i, i) -> Maybe e -> IO (a i e)

instance Storage e (STArray s) where
  extent (STArray limits vector) = (limits, mutableVectorLength vector)
  fetch (STArray _ vector) offset = readVector vector offset
  store (STArray _ vector) offset x = writeVector vector offset x
  create limits initial = do
    vector <- maybe (allocate limits unwritten) (allocate limits) initial
    pure $! STArray limits vector

instance Unboxed e => Storage e (STUArray s) where
  extent (STUArray (Packed limits count _)) = (limits, count)
  fetch (STUArray (Packed _ _ bytes)) offset = readPacked bytes offset
  store (STUArray (Packed _ _ bytes)) offset x = writePacked bytes offset x
  create limits initial = maybe (zeroed limits) (filled limits) initial >>= (pure $!) . STUArray

instance Storage e IOArray where
  extent (IOArray table) = extent table
  fetch (IOArray table) = fetch table
  store (IOArray table) = store table
  create limits initial = create limits initial >>= (pure $!) . IOArray

instance Unboxed e => Storage e IOUArray where
  extent (IOUArray table) = extent table
  fetch (IOUArray table) = fetch table
  store (IOUArray table) = store table
  create limits initial = create limits initial >>= (pure $!) . IOUArray

unwritten :: e
unwritten = errorWithoutStackTrace "MArray: undefined array element"

-- | The monads that can update memory.
class Monad m => InPlace m where
  inPlace :: IO a -> m a

instance InPlace IO where
  inPlace = id

instance InPlace (ST s) where
  inPlace = ST

instance InPlace (Lazy.ST s) where
  inPlace = Lazy.strictToLazyST . ST

-- * The class

-- | The unsafe methods take offsets in place of indices.
class Monad m => MArray a e m where
  getBounds :: Ix i => a i e -> m (i, i)
  default getBounds :: Storage e a => a i e -> m (i, i)
  getBounds table = case extent table of (limits, _) -> pure limits

  getNumElements :: Ix i => a i e -> m Int
  default getNumElements :: Storage e a => a i e -> m Int
  getNumElements table = case extent table of (_, !count) -> pure count

  newArray :: Ix i => (i, i) -> e -> m (a i e)
  newArray limits initial = do
    table <- unsafeNewArray_ limits
    table <$ forM_ [0 .. safeRangeSize limits - 1] (\offset -> unsafeWrite table offset initial)

  newArray_, unsafeNewArray_ :: Ix i => (i, i) -> m (a i e)
  newArray_ limits = newArray limits unwritten
  unsafeNewArray_ = newArray_

  unsafeRead :: Ix i => a i e -> Int -> m e
  default unsafeRead :: (Storage e a, InPlace m) => a i e -> Int -> m e
  unsafeRead table offset = inPlace (fetch table offset)

  unsafeWrite :: Ix i => a i e -> Int -> e -> m ()
  default unsafeWrite :: (Storage e a, InPlace m) => a i e -> Int -> e -> m ()
  unsafeWrite table offset x = inPlace (store table offset x)

uniform :: (Storage e a, InPlace m, Ix i) => (i, i) -> e -> m (a i e)
uniform limits = inPlace . create limits . Just

blank :: (Storage e a, InPlace m, Ix i) => (i, i) -> m (a i e)
blank limits = inPlace (create limits Nothing)

instance MArray (STArray s) e (ST s) where newArray = uniform
instance MArray (STArray s) e (Lazy.ST s) where newArray = uniform
instance MArray (STUArray s) Bool (ST s) where { newArray = uniform; newArray_ = blank }
instance MArray (STUArray s) Char (ST s) where { newArray = uniform; newArray_ = blank }
instance MArray (STUArray s) Double (ST s) where { newArray = uniform; newArray_ = blank }
instance MArray (STUArray s) Float (ST s) where { newArray = uniform; newArray_ = blank }
instance MArray (STUArray s) Int (ST s) where { newArray = uniform; newArray_ = blank }
instance MArray (STUArray s) Int8 (ST s) where { newArray = uniform; newArray_ = blank }
instance MArray (STUArray s) Int16 (ST s) where { newArray = uniform; newArray_ = blank }
instance MArray (STUArray s) Int32 (ST s) where { newArray = uniform; newArray_ = blank }
instance MArray (STUArray s) Int64 (ST s) where { newArray = uniform; newArray_ = blank }
instance MArray (STUArray s) Word (ST s) where { newArray = uniform; newArray_ = blank }
instance MArray (STUArray s) Word8 (ST s) where { newArray = uniform; newArray_ = blank }
instance MArray (STUArray s) Word16 (ST s) where { newArray = uniform; newArray_ = blank }
instance MArray (STUArray s) Word32 (ST s) where { newArray = uniform; newArray_ = blank }
instance MArray (STUArray s) Word64 (ST s) where { newArray = uniform; newArray_ = blank }

instance MArray IOArray e IO where newArray = uniform
instance MArray IOUArray Bool IO where { newArray = uniform; newArray_ = blank }
instance MArray IOUArray Char IO where { newArray = uniform; newArray_ = blank }
instance MArray IOUArray Double IO where { newArray = uniform; newArray_ = blank }
instance MArray IOUArray Float IO where { newArray = uniform; newArray_ = blank }
instance MArray IOUArray Int IO where { newArray = uniform; newArray_ = blank }
instance MArray IOUArray Int8 IO where { newArray = uniform; newArray_ = blank }
instance MArray IOUArray Int16 IO where { newArray = uniform; newArray_ = blank }
instance MArray IOUArray Int32 IO where { newArray = uniform; newArray_ = blank }
instance MArray IOUArray Int64 IO where { newArray = uniform; newArray_ = blank }
instance MArray IOUArray Word IO where { newArray = uniform; newArray_ = blank }
instance MArray IOUArray Word8 IO where { newArray = uniform; newArray_ = blank }
instance MArray IOUArray Word16 IO where { newArray = uniform; newArray_ = blank }
instance MArray IOUArray Word32 IO where { newArray = uniform; newArray_ = blank }
instance MArray IOUArray Word64 IO where { newArray = uniform; newArray_ = blank }

-- * Elements

readArray :: (MArray a e m, Ix i) => a i e -> i -> m e
readArray table i = getBounds table >>= \limits -> unsafeRead table (index limits i)

writeArray :: (MArray a e m, Ix i) => a i e -> i -> e -> m ()
writeArray table i x = getBounds table >>= \limits -> unsafeWrite table (index limits i) x

modifyArray, modifyArray' :: (MArray a e m, Ix i) => a i e -> i -> (e -> e) -> m ()
modifyArray table i f = do
  limits <- getBounds table
  let !offset = index limits i
  unsafeRead table offset >>= \old -> unsafeWrite table offset (f old)
modifyArray' table i f = do
  limits <- getBounds table
  let !offset = index limits i
  unsafeRead table offset >>= \old -> unsafeWrite table offset $! f old

-- * Whole arrays

newListArray :: (MArray a e m, Ix i) => (i, i) -> [e] -> m (a i e)
newListArray limits elements = do
  table <- newArray_ limits
  count <- getNumElements table
  let go offset remaining
        | offset < count, x : rest <- remaining = unsafeWrite table offset x >> go (offset + 1) rest
        | otherwise = pure table
  go 0 elements

newGenArray :: (MArray a e m, Ix i) => (i, i) -> (i -> m e) -> m (a i e)
newGenArray limits element = do
  table <- newArray_ limits
  let generate (offset, i) = element i >>= unsafeWrite table offset
  table <$ mapM_ generate (zip [0 ..] (range limits))

-- | These two take offsets, and give back the array that they have changed.
assigned :: (MArray a e m, Ix i) => [(Int, e)] -> a i e -> m (a i e)
assigned changes table = table <$ forM_ changes (\(offset, x) -> unsafeWrite table offset x)

accumulated :: (MArray a e m, Ix i) => (e -> c -> e) -> [(Int, c)] -> a i e -> m (a i e)
accumulated combine changes table = table <$ forM_ changes apply
  where
    apply (offset, change) =
      unsafeRead table offset >>= \old -> unsafeWrite table offset $! combine old change

foldlMArrayM' :: (MArray a e m, Ix i) => (b -> e -> m b) -> b -> a i e -> m b
foldlMArrayM' f start table = do
  count <- getNumElements table
  foldStrictly (\done offset -> unsafeRead table offset >>= f done) start [0 .. count - 1]

foldrMArrayM' :: (MArray a e m, Ix i) => (e -> b -> m b) -> b -> a i e -> m b
foldrMArrayM' f end table = getNumElements table >>= go end . subtract 1
  where
    go !done offset
      | offset < 0 = pure done
      | otherwise = unsafeRead table offset >>= (`f` done) >>= (`go` (offset - 1))

foldlMArray' :: (MArray a e m, Ix i) => (b -> e -> b) -> b -> a i e -> m b
foldlMArray' f = foldlMArrayM' (\done x -> pure (f done x))

foldrMArray' :: (MArray a e m, Ix i) => (e -> b -> b) -> b -> a i e -> m b
foldrMArray' f = foldrMArrayM' (\x done -> pure (f x done))

mapMArrayM_ :: (MArray a e m, Ix i) => (e -> m b) -> a i e -> m ()
mapMArrayM_ visit = foldlMArrayM' (\() x -> () <$ visit x) ()

forMArrayM_ :: (MArray a e m, Ix i) => a i e -> (e -> m b) -> m ()
forMArrayM_ = flip mapMArrayM_

getElems :: (MArray a e m, Ix i) => a i e -> m [e]
getElems = foldrMArray' (:) []

getAssocs :: (MArray a e m, Ix i) => a i e -> m [(i, e)]
getAssocs table = zip . range <$> getBounds table <*> getElems table

mapArray :: (MArray a e' m, MArray a e m, Ix i) => (e' -> e) -> a i e' -> m (a i e)
mapArray f table = do
  limits <- getBounds table
  getElems table >>= newListArray limits . map f

mapIndices :: (MArray a e m, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> m (a i e)
mapIndices limits source table = newGenArray limits (readArray table . source)

freeze, unsafeFreeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
freeze table = do
  limits <- getBounds table
  elements <- getElems table
  pure $! listArray limits elements
-- Like 'unsafeThaw', it copies, as it does in GHC without optimisation.
unsafeFreeze = freeze

thaw, unsafeThaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
thaw table = newListArray (bounds table) (elems table)
unsafeThaw = thaw

-- * Without copying

unsafeFreezeSTArray :: STArray s i e -> ST s (Array i e)
unsafeFreezeSTArray (STArray limits vector) = ST (Array limits <$> unsafeFreezeVector vector)

unsafeFreezeSTUArray :: STUArray s i e -> ST s (UArray i e)
unsafeFreezeSTUArray (STUArray packed) = pure (UArray packed)

runSTArray :: (forall s. ST s (STArray s i e)) -> Array i e
runSTArray action = runST (action >>= unsafeFreezeSTArray)

runSTUArray :: (forall s. ST s (STUArray s i e)) -> UArray i e
runSTUArray action = runST (action >>= unsafeFreezeSTUArray)

castSTUArray :: STUArray s ix a -> ST s (STUArray s ix b)
castSTUArray (STUArray (Packed limits count bytes)) = pure (STUArray (Packed limits count bytes))

castIOUArray :: IOUArray ix a -> IO (IOUArray ix b)
castIOUArray (IOUArray table) = IOUArray <$> stToIO (castSTUArray table)
