-- | Immutable arrays of lazy elements.
module Dicta.Array where

import Dicta.Foldable
import Dicta.Ix
import Dicta.Lex (Lexeme (Ident))
import Dicta.Prim
import Dicta.Prim.Mutable
import Dicta.Read
import Dicta.ReadPrec (ReadPrec, prec, step)

infixl 9 !, //

type role Array nominal representational

-- | The bounds, both evaluated, and the elements in index order.
data Array i e = Array !(i, i) !(Vector e)

-- * Building

missingElement :: e
missingElement = errorWithoutStackTrace "(Array.!): undefined array element"

safeRangeSize :: Ix i => (i, i) -> Int
safeRangeSize limits@(!_, !_) =
  if size < 0 then errorWithoutStackTrace "Negative range size" else size
  where
    size = rangeSize limits

-- | A vector with room for the range, all of whose elements are the given one.
allocate :: Ix i => (i, i) -> e -> IO (MutableVector e)
allocate limits = newVector (safeRangeSize limits)

-- | The array that results from making a vector and then writing to it.
build :: (i, i) -> IO (MutableVector e) -> (MutableVector e -> IO ()) -> Array i e
build limits create write = unsafePerformIO $ do
  vector <- create
  write vector
  frozen <- unsafeFreezeVector vector
  pure $! Array limits frozen

-- | Writes from the start, until the list or the vector ends.
fill :: forall e. [e] -> MutableVector e -> IO ()
fill elements vector = go 0 elements
  where
    go :: Int -> [e] -> IO ()
    go offset remaining
      | offset < mutableVectorLength vector, x : rest <- remaining =
          writeVector vector offset x >> go (offset + 1) rest
      | otherwise = pure ()

-- | Takes how to find an element's offset.
assign :: (k -> Int) -> [(k, e)] -> MutableVector e -> IO ()
assign offsetOf changes vector = forM_ changes (\(key, x) -> writeVector vector (offsetOf key) x)

-- | Evaluates each new element, so that no chain of delayed updates builds up.
accumulate :: (e -> a -> e) -> (k -> Int) -> [(k, a)] -> MutableVector e -> IO ()
accumulate combine offsetOf changes vector = forM_ changes $ \(key, change) -> do
  let !offset = offsetOf key
  old <- readVector vector offset
  writeVector vector offset $! combine old change

array :: Ix i => (i, i) -> [(i, e)] -> Array i e
array limits = build limits (allocate limits missingElement) . assign (index limits)

listArray :: Ix i => (i, i) -> [e] -> Array i e
listArray limits = build limits (allocate limits missingElement) . fill

accumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(i, a)] -> Array i e
accumArray combine initial limits =
  build limits (allocate limits initial) . accumulate combine (index limits)

(//) :: Ix i => Array i e -> [(i, e)] -> Array i e
Array limits vector // changes = build limits (thawVector vector) (assign (index limits) changes)

accum :: Ix i => (e -> a -> e) -> Array i e -> [(i, a)] -> Array i e
accum combine (Array limits vector) =
  build limits (thawVector vector) . accumulate combine (index limits)

-- These four take offsets in place of indices.

unsafeArray :: Ix i => (i, i) -> [(Int, e)] -> Array i e
unsafeArray limits = build limits (allocate limits missingElement) . assign id

unsafeAccumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(Int, a)] -> Array i e
unsafeAccumArray combine initial limits =
  build limits (allocate limits initial) . accumulate combine id

unsafeReplace :: Array i e -> [(Int, e)] -> Array i e
unsafeReplace (Array limits vector) = build limits (thawVector vector) . assign id

unsafeAccum :: (e -> a -> e) -> Array i e -> [(Int, a)] -> Array i e
unsafeAccum combine (Array limits vector) = build limits (thawVector vector) . accumulate combine id

ixmap :: (Ix i, Ix j) => (i, i) -> (i -> j) -> Array j e -> Array i e
ixmap limits source old = listArray limits [old ! source i | i <- range limits]

-- | An array of the same bounds with other elements.
refill :: Array i a -> [b] -> Array i b
refill (Array limits vector) elements =
  build limits (newVector (vectorLength vector) missingElement) (fill elements)

-- * Reading

(!) :: Ix i => Array i e -> i -> e
Array limits vector ! i = indexVector vector (index limits i)

unsafeAt :: Array i e -> Int -> e
unsafeAt (Array _ vector) = indexVector vector

numElements :: Array i e -> Int
numElements = length

bounds :: Array i e -> (i, i)
bounds (Array limits _) = limits

indices :: Ix i => Array i e -> [i]
indices = range . bounds

elems :: Array i e -> [e]
elems = toList

assocs :: Ix i => Array i e -> [(i, e)]
assocs table = zip (indices table) (elems table)

-- * Instances

instance Functor (Array i) where
  fmap f table = refill table (map f (elems table))

instance Foldable (Array i) where
  foldr f end (Array _ vector) = go 0
    where
      go offset
        | offset < vectorLength vector = f (indexVector vector offset) (go (offset + 1))
        | otherwise = end
  foldl f start (Array _ vector) = go (vectorLength vector - 1)
    where
      go offset = if offset >= 0 then f (go (offset - 1)) (indexVector vector offset) else start
  foldr1 f table =
    if null table then errorWithoutStackTrace "foldr1: empty Array" else foldr1 f (elems table)
  foldl1 f table =
    if null table then errorWithoutStackTrace "foldl1: empty Array" else foldl1 f (elems table)
  length (Array _ vector) = vectorLength vector
  null table = length table == 0

instance Ix i => Traversable (Array i) where
  traverse f table = fmap (refill table) (traverse f (elems table))

-- | All empty arrays are equal, whatever their bounds.
instance (Ix i, Eq e) => Eq (Array i e) where
  one == other =
    if null one then null other else bounds one == bounds other && elems one == elems other

instance (Ix i, Ord e) => Ord (Array i e) where
  compare one other = compare (assocs one) (assocs other)

instance (Ix i, Show i, Show e) => Show (Array i e) where
  showsPrec context table =
    showParen (context > 9) $
      showString "array " . showsPrec 11 (bounds table) . showChar ' ' . showsPrec 11 (assocs table)

instance (Ix i, Read i, Read e) => Read (Array i e) where
  readPrec = readArrayWith array
  readListPrec = readListPrecDefault

readArrayWith :: (Read i, Read e) => ((i, i) -> [(i, e)] -> a) -> ReadPrec a
readArrayWith make =
  parens (prec 10 (expectP (Ident "array") >> make <$> step readPrec <*> step readPrec))
