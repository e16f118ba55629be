-- | Lists with at least one element. Meant to be imported qualified.
module Data.List.NonEmpty
  ( NonEmpty (..)
  , fromList, toList, nonEmpty, singleton, (<|), cons, uncons, head, tail, last, init, length, (!!)
  , xor
  , map, intersperse, scanl, scanr, scanl1, scanr1, transpose, reverse
  , inits, inits1, tails, tails1, permutations, permutations1, append, appendList, prependList
  , sort, sortBy, sortOn, sortWith, insert, nub, nubBy
  , iterate, repeat, cycle, unfold, unfoldr, some1
  , take, drop, splitAt, takeWhile, dropWhile, span, break, filter, partition, isPrefixOf
  , group, groupBy, groupWith, groupAllWith, group1, groupBy1, groupWith1, groupAllWith1
  , zip, zipWith, unzip
  ) where

import Control.Monad.Zip (mzip, mzipWith)
import Data.Foldable qualified as Foldable
import Data.Function (on)
import Data.List qualified as List
import Dicta.Base (HasCallStack, currentCallStack, NonEmpty (..), comparing, errorAt)
import Dicta.Monad (Alternative (many), nonEmptyToList)
import Prelude hiding
  ( break, cycle, drop, dropWhile, filter, head, init, iterate, last, length, map, repeat, reverse
  , scanl, scanl1
  , scanr, scanr1, span, splitAt, tail, take, takeWhile, unzip, zip, zipWith, (!!)
  )

infixl 9 !!
infixr 5 <|

-- * Conversions

fromList :: HasCallStack => [a] -> NonEmpty a
fromList (x : xs) = x :| xs
fromList [] = errorAt currentCallStack "NonEmpty.fromList: empty list"

toList :: NonEmpty a -> [a]
toList = nonEmptyToList

nonEmpty :: [a] -> Maybe (NonEmpty a)
nonEmpty (x : xs) = Just (x :| xs)
nonEmpty [] = Nothing

-- | Applies a list function that never makes a list empty.
asList :: ([a] -> [b]) -> NonEmpty a -> NonEmpty b
asList f = fromList . f . toList

-- * Ends

singleton :: a -> NonEmpty a
singleton x = x :| []

(<|), cons :: a -> NonEmpty a -> NonEmpty a
x <| xs = x :| toList xs
cons = (<|)

uncons :: NonEmpty a -> (a, Maybe (NonEmpty a))
uncons ~(x :| xs) = (x, nonEmpty xs)

head, last :: NonEmpty a -> a
head (x :| _) = x
last = List.last . toList

tail, init :: NonEmpty a -> [a]
tail (_ :| xs) = xs
init = List.init . toList

length :: NonEmpty a -> Int
length (_ :| xs) = 1 + List.length xs

(!!) :: HasCallStack => NonEmpty a -> Int -> a
xs !! position
  | position < 0 = errorAt currentCallStack "NonEmpty.!! negative index"
  | otherwise = toList xs List.!! position

-- | Whether an odd number of the values hold.
xor :: NonEmpty Bool -> Bool
xor = foldr1 (/=)

-- * Transformations

map :: (a -> b) -> NonEmpty a -> NonEmpty b
map = fmap

intersperse :: a -> NonEmpty a -> NonEmpty a
intersperse = asList . List.intersperse

scanl :: Foldable f => (b -> a -> b) -> b -> f a -> NonEmpty b
scanl f start = fromList . List.scanl f start . Foldable.toList

scanr :: Foldable f => (a -> b -> b) -> b -> f a -> NonEmpty b
scanr f end = fromList . List.scanr f end . Foldable.toList

scanl1, scanr1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanl1 = asList . List.scanl1
scanr1 = asList . List.scanr1

transpose :: NonEmpty (NonEmpty a) -> NonEmpty (NonEmpty a)
transpose = fmap fromList . asList List.transpose . fmap toList

reverse :: NonEmpty a -> NonEmpty a
reverse = asList List.reverse

inits, tails :: Foldable f => f a -> NonEmpty [a]
inits = fromList . List.inits . Foldable.toList
tails = fromList . List.tails . Foldable.toList

inits1, tails1, permutations1 :: NonEmpty a -> NonEmpty (NonEmpty a)
inits1 = fmap fromList . asList (List.drop 1 . List.inits)
tails1 = fmap fromList . asList (List.init . List.tails)
permutations1 = fmap fromList . asList List.permutations

permutations :: [a] -> NonEmpty [a]
permutations = fromList . List.permutations

append :: NonEmpty a -> NonEmpty a -> NonEmpty a
append = (<>)

appendList :: NonEmpty a -> [a] -> NonEmpty a
appendList (x :| xs) ys = x :| (xs ++ ys)

prependList :: [a] -> NonEmpty a -> NonEmpty a
prependList xs ys = foldr (<|) ys xs

sort :: Ord a => NonEmpty a -> NonEmpty a
sort = asList List.sort

sortBy :: (a -> a -> Ordering) -> NonEmpty a -> NonEmpty a
sortBy = asList . List.sortBy

sortOn :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty a
sortOn = asList . List.sortOn

sortWith :: Ord o => (a -> o) -> NonEmpty a -> NonEmpty a
sortWith = sortBy . comparing

insert :: (Foldable f, Ord a) => a -> f a -> NonEmpty a
insert x = fromList . List.insert x . Foldable.toList

nub :: Eq a => NonEmpty a -> NonEmpty a
nub = nubBy (==)

nubBy :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty a
nubBy = asList . List.nubBy

-- * Building

iterate :: (a -> a) -> a -> NonEmpty a
iterate next = fromList . List.iterate next

repeat :: a -> NonEmpty a
repeat = fromList . List.repeat

cycle :: NonEmpty a -> NonEmpty a
cycle = asList List.cycle

unfold, unfoldr :: (a -> (b, Maybe a)) -> a -> NonEmpty b
unfold = unfoldr
unfoldr step seed = case step seed of
  (x, next) -> x :| List.unfoldr (fmap step) next

some1 :: Alternative f => f a -> f (NonEmpty a)
some1 item = liftA2 (:|) item (many item)

-- * Sublists

take, drop :: Int -> NonEmpty a -> [a]
take n = List.take n . toList
drop n = List.drop n . toList

splitAt :: Int -> NonEmpty a -> ([a], [a])
splitAt n = List.splitAt n . toList

takeWhile, dropWhile, filter :: (a -> Bool) -> NonEmpty a -> [a]
takeWhile holds = List.takeWhile holds . toList
dropWhile holds = List.dropWhile holds . toList
filter holds = List.filter holds . toList

span, break, partition :: (a -> Bool) -> NonEmpty a -> ([a], [a])
span holds = List.span holds . toList
break holds = List.break holds . toList
partition holds = List.partition holds . toList

isPrefixOf :: Eq a => [a] -> NonEmpty a -> Bool
isPrefixOf prefix = List.isPrefixOf prefix . toList

-- * Groups

group :: (Foldable f, Eq a) => f a -> [NonEmpty a]
group = groupBy (==)

groupBy :: Foldable f => (a -> a -> Bool) -> f a -> [NonEmpty a]
groupBy same = fmap fromList . List.groupBy same . Foldable.toList

groupWith :: (Foldable f, Eq b) => (a -> b) -> f a -> [NonEmpty a]
groupWith key = groupBy ((==) `on` key)

-- | Sorts first, so that equal keys form one group.
groupAllWith :: Ord b => (a -> b) -> [a] -> [NonEmpty a]
groupAllWith key = groupWith key . List.sortBy (comparing key)

group1 :: Eq a => NonEmpty a -> NonEmpty (NonEmpty a)
group1 = groupBy1 (==)

groupBy1 :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupBy1 same = fromList . groupBy same

groupWith1 :: Eq b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupWith1 key = fromList . groupWith key

groupAllWith1 :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupAllWith1 = asList . groupAllWith

-- * Zips

zip :: NonEmpty a -> NonEmpty b -> NonEmpty (a, b)
zip = mzip

zipWith :: (a -> b -> c) -> NonEmpty a -> NonEmpty b -> NonEmpty c
zipWith = mzipWith

unzip :: Functor f => f (a, b) -> (f a, f b)
unzip pairs = (fmap fst pairs, fmap snd pairs)
