{-# LANGUAGE ViewPatterns #-}
{-# LANGUAGE PatternSynonyms #-}

-- | Finite sequences, which are quick to index, cut and join. Meant to be imported qualified.
module Data.Sequence
  ( Seq (Empty, (:<|), (:|>)), empty, singleton, (<|), (|>), (><), fromList, fromFunction, fromArray
  , replicate, replicateA, replicateM, cycleTaking, iterateN, unfoldr, unfoldl
  , null, length, ViewL (..), viewl, ViewR (..), viewr
  , lookup, (!?), index, adjust, adjust', update, take, drop, insertAt, deleteAt, splitAt, tails
  , inits, chunksOf
  , takeWhileL, takeWhileR, dropWhileL, dropWhileR, spanl, spanr, breakl, breakr, partition, filter
  , elemIndexL, elemIndicesL, elemIndexR, elemIndicesR, findIndexL, findIndicesL, findIndexR
  , findIndicesR
  , foldMapWithIndex, foldlWithIndex, foldrWithIndex, mapWithIndex, traverseWithIndex
  , scanl, scanl1, scanr, scanr1, reverse, intersperse
  , sort, sortBy, sortOn, unstableSort, unstableSortBy, unstableSortOn
  , zip, zipWith, zip3, zipWith3, zip4, zipWith4, unzip, unzipWith
  ) where

import Control.Monad qualified as Monad
import Control.Monad.Zip (munzip, mzipWith)
import Data.Array (Array, Ix, elems)
import Data.Data (Data)
import Data.Foldable (toList)
import Data.Foldable qualified as Foldable
import Data.List qualified as List
import Data.Maybe (fromMaybe, listToMaybe)
import Data.Semigroup (stimes)
import Dicta.FingerTree (Node (..), Split (..), View (..))
import Dicta.FingerTree qualified as Tree
import Dicta.Seq
import GHC.Generics (Generic, Generic1)
import Prelude hiding
  ( drop, filter, length, lookup, null, replicate, reverse, scanl, scanl1, scanr, scanr1, splitAt
  , take, unzip, zip
  , zip3, zipWith, zipWith3
  )

infixl 9 !?
infixr 5 <|, :<, :<|
infixl 5 |>, :>, :|>

asList :: ([a] -> [b]) -> Seq a -> Seq b
asList f = fromList . f . toList

-- * Building

fromFunction :: Int -> (Int -> a) -> Seq a
fromFunction count f
  | count < 0 = errorWithoutStackTrace "Data.Sequence.fromFunction called with negative len"
  | otherwise = mapWithIndex (\position () -> f position) (replicate count ())

fromArray :: Ix i => Array i a -> Seq a
fromArray = fromList . elems

-- | The parts are shared, so this takes next to no time and space.
replicate :: Int -> a -> Seq a
replicate count = stimes (counted "replicate" count) . singleton

replicateA, replicateM :: Applicative f => Int -> f a -> f (Seq a)
replicateA count = fmap fromList . Monad.replicateM (counted "replicateA" count)
replicateM = replicateA

iterateN :: Int -> (a -> a) -> a -> Seq a
iterateN count next = fromList . List.take (counted "iterateN" count) . iterate next

counted :: String -> Int -> Int
counted function count
  | count < 0 = errorWithoutStackTrace (function ++ " takes a nonnegative integer argument")
  | otherwise = count

cycleTaking :: Int -> Seq a -> Seq a
cycleTaking count items
  | count <= 0 = empty
  | null items =
      errorWithoutStackTrace
        "cycleTaking cannot take a positive number of elements from an empty cycle."
  | otherwise = stimes rounds items >< take rest items
  where
    (rounds, rest) = count `quotRem` length items

unfoldr :: (b -> Maybe (a, b)) -> b -> Seq a
unfoldr step = fromList . List.unfoldr step

unfoldl :: (b -> Maybe (b, a)) -> b -> Seq a
unfoldl step = reverse . unfoldr (fmap (\(next, x) -> (x, next)) . step)

-- * Ends

null :: Seq a -> Bool
null = Foldable.null

length :: Seq a -> Int
length = Foldable.length

(<|) :: a -> Seq a -> Seq a
x <| Seq tree = Seq (Tree.cons (Leaf x) tree)

(|>) :: Seq a -> a -> Seq a
Seq tree |> x = Seq (Tree.snoc tree (Leaf x))

data ViewL a = EmptyL | a :< Seq a
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Generic, Generic1, Data)

data ViewR a = EmptyR | Seq a :> a
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Generic, Generic1, Data)

viewl :: Seq a -> ViewL a
viewl (Seq tree) = case Tree.viewFront tree of
  View (Leaf x) rest -> x :< Seq rest
  _ -> EmptyL

viewr :: Seq a -> ViewR a
viewr (Seq tree) = case Tree.viewBack tree of
  View (Leaf x) rest -> Seq rest :> x
  _ -> EmptyR

pattern Empty :: Seq a
pattern Empty <- (null -> True)
  where
    Empty = empty

pattern (:<|) :: a -> Seq a -> Seq a
pattern x :<| rest <- (viewl -> x :< rest)
  where
    x :<| rest = x <| rest

pattern (:|>) :: Seq a -> a -> Seq a
pattern rest :|> x <- (viewr -> rest :> x)
  where
    rest :|> x = rest |> x

{-# COMPLETE Empty, (:<|) #-}
{-# COMPLETE Empty, (:|>) #-}

-- * By position

has :: Seq a -> Int -> Bool
items `has` position = 0 <= position && position < length items

lookup :: Int -> Seq a -> Maybe a
lookup position items@(Seq tree) =
  if items `has` position then Tree.elementAt Just position tree else Nothing

(!?) :: Seq a -> Int -> Maybe a
(!?) = flip lookup

index :: Seq a -> Int -> a
index items@(Seq tree) position
  | items `has` position = Tree.elementAt id position tree
  | otherwise =
      errorWithoutStackTrace $
        "index out of bounds in call to: Data.Sequence.index " ++ show position

-- | Replaces an element. A position outside the sequence changes nothing.
change :: (a -> Node a) -> Int -> Seq a -> Seq a
change f position items@(Seq tree) =
  if items `has` position then Seq (Tree.adjustAt f position tree) else items

adjust, adjust' :: (a -> a) -> Int -> Seq a -> Seq a
adjust f = change (Leaf . f)
adjust' f = change (\x -> Leaf $! f x)

update, insertAt :: Int -> a -> Seq a -> Seq a
update position x = change (\_ -> Leaf x) position
insertAt position x items = case splitAt position items of (front, back) -> front >< x <| back

take, drop, deleteAt :: Int -> Seq a -> Seq a
take count = fst . splitAt count
drop count = snd . splitAt count
deleteAt position items@(Seq tree)
  | items `has` position, Split front _ back <- Tree.splitAround position tree =
      Seq (Tree.append front back)
  | otherwise = items

splitAt :: Int -> Seq a -> (Seq a, Seq a)
splitAt count items@(Seq tree)
  | count <= 0 = (empty, items)
  | count >= length items = (items, empty)
  | Split front x back <- Tree.splitAround count tree = (Seq front, Seq (Tree.cons x back))

tails, inits :: Seq a -> Seq (Seq a)
tails items = fromFunction (length items + 1) (`drop` items)
inits items = fromFunction (length items + 1) (`take` items)

chunksOf :: Int -> Seq a -> Seq (Seq a)
chunksOf width items
  | width <= 0 && not (null items) =
      errorWithoutStackTrace
        "chunksOf: A non-empty sequence can only be broken up into positively-sized chunks."
  | otherwise = unfoldr (\rest -> if null rest then Nothing else Just (splitAt width rest)) items

-- * By a test

-- | Each gives first the part at the end where it starts.
spanl, spanr, breakl, breakr, partition :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
spanl holds = breakl (not . holds)
spanr holds = breakr (not . holds)
breakl stop items = splitAt (fromMaybe (length items) (findIndexL stop items)) items
breakr stop items =
  let cut = maybe 0 (+ 1) (findIndexR stop items) in (drop cut items, take cut items)
partition holds = foldl' place (empty, empty)
  where
    place (!yes, !no) x = if holds x then (yes |> x, no) else (yes, no |> x)

takeWhileL, takeWhileR, dropWhileL, dropWhileR, filter :: (a -> Bool) -> Seq a -> Seq a
takeWhileL holds = fst . spanl holds
takeWhileR holds = fst . spanr holds
dropWhileL holds = snd . spanl holds
dropWhileR holds = snd . spanr holds
filter keep = asList (List.filter keep)

findIndicesL, findIndicesR :: (a -> Bool) -> Seq a -> [Int]
findIndicesL holds = List.findIndices holds . toList
findIndicesR holds items =
  map (length items - 1 -) (List.findIndices holds (toList (reverse items)))

findIndexL, findIndexR :: (a -> Bool) -> Seq a -> Maybe Int
findIndexL holds = listToMaybe . findIndicesL holds
findIndexR holds = listToMaybe . findIndicesR holds

elemIndicesL, elemIndicesR :: Eq a => a -> Seq a -> [Int]
elemIndicesL = findIndicesL . (==)
elemIndicesR = findIndicesR . (==)

elemIndexL, elemIndexR :: Eq a => a -> Seq a -> Maybe Int
elemIndexL = findIndexL . (==)
elemIndexR = findIndexR . (==)

-- * Every element

mapWithIndex :: (Int -> a -> b) -> Seq a -> Seq b
mapWithIndex f (Seq tree) = Seq (Tree.mapWithIndex f tree)

foldMapWithIndex :: Monoid m => (Int -> a -> m) -> Seq a -> m
foldMapWithIndex f = Foldable.fold . mapWithIndex f

foldlWithIndex :: (b -> Int -> a -> b) -> b -> Seq a -> b
foldlWithIndex f start = foldl (uncurry . f) start . mapWithIndex (,)

foldrWithIndex :: (Int -> a -> b -> b) -> b -> Seq a -> b
foldrWithIndex f end = foldr ($) end . mapWithIndex f

traverseWithIndex :: Applicative f => (Int -> a -> f b) -> Seq a -> f (Seq b)
traverseWithIndex f = sequenceA . mapWithIndex f

scanl :: (a -> b -> a) -> a -> Seq b -> Seq a
scanl f = asList . List.scanl f

scanr :: (a -> b -> b) -> b -> Seq a -> Seq b
scanr f = asList . List.scanr f

scanl1, scanr1 :: (a -> a -> a) -> Seq a -> Seq a
scanl1 f = asList (List.scanl1 f) . nonEmptyFor "scanl1"
scanr1 f = asList (List.scanr1 f) . nonEmptyFor "scanr1"

nonEmptyFor :: String -> Seq a -> Seq a
nonEmptyFor function items
  | null items = errorWithoutStackTrace (function ++ " takes a nonempty sequence as an argument")
  | otherwise = items

reverse :: Seq a -> Seq a
reverse (Seq tree) = Seq (Tree.backwards tree)

intersperse :: a -> Seq a -> Seq a
intersperse = asList . List.intersperse

-- * Sorting, which is always stable

sort, unstableSort :: Ord a => Seq a -> Seq a
sort = asList List.sort
unstableSort = sort

sortBy, unstableSortBy :: (a -> a -> Ordering) -> Seq a -> Seq a
sortBy = asList . List.sortBy
unstableSortBy = sortBy

sortOn, unstableSortOn :: Ord b => (a -> b) -> Seq a -> Seq a
sortOn = asList . List.sortOn
unstableSortOn = sortOn

-- * Zips

zip :: Seq a -> Seq b -> Seq (a, b)
zip = zipWith (,)

zip3 :: Seq a -> Seq b -> Seq c -> Seq (a, b, c)
zip3 = zipWith3 (,,)

zip4 :: Seq a -> Seq b -> Seq c -> Seq d -> Seq (a, b, c, d)
zip4 = zipWith4 (,,,)

zipWith :: (a -> b -> c) -> Seq a -> Seq b -> Seq c
zipWith = mzipWith

zipWith3 :: (a -> b -> c -> d) -> Seq a -> Seq b -> Seq c -> Seq d
zipWith3 f as = zipWith ($) . zipWith f as

zipWith4 :: (a -> b -> c -> d -> e) -> Seq a -> Seq b -> Seq c -> Seq d -> Seq e
zipWith4 f as bs = zipWith ($) . zipWith3 f as bs

unzip :: Seq (a, b) -> (Seq a, Seq b)
unzip = munzip

unzipWith :: (a -> (b, c)) -> Seq a -> (Seq b, Seq c)
unzipWith f = unzip . fmap f
