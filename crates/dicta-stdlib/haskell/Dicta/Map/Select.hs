-- | The functions that keep, drop or move the entries of maps. They make no new values, so they are
-- the same for lazy and strict ones.
module Dicta.Map.Select
  ( empty, delete, deleteAt, deleteMin, deleteMax, deleteFindMin, deleteFindMax
  , minView, maxView, minViewWithKey, maxViewWithKey
  , union, unions, difference, (\\), intersection, restrictKeys, withoutKeys
  , filter, filterWithKey, partition, partitionWithKey, takeWhileAntitone, dropWhileAntitone
  , spanAntitone
  , split, splitLookup, splitRoot, take, drop, splitAt
  , mapKeys, mapKeysMonotonic, compose
  ) where

import Data.Bifunctor (first)
import Data.Maybe (fromMaybe)
import Dicta.Map.Query (lookup)
import Dicta.Map.Tree
import Dicta.Set (Set (..))
import Prelude hiding (drop, filter, lookup, splitAt, take)

infixl 9 \\

empty :: Map k a
empty = Leaf

-- * Single entries

delete :: Ord k => k -> Map k a -> Map k a
delete !_ Leaf = Leaf
delete key (Node _ k x left right) = case compare key k of
  LT -> leaningRight k x (delete key left) right
  GT -> leaningLeft k x left (delete key right)
  EQ -> append left right

deleteAt :: Int -> Map k a -> Map k a
deleteAt position tree
  | 0 <= position && position < size tree = append (take position tree) (drop (position + 1) tree)
  | otherwise = errorWithoutStackTrace "Map.deleteAt: index out of range"

minViewWithKey, maxViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
minViewWithKey tree = lookupMin tree >>= \entry -> let !rest = deleteMin tree in Just (entry, rest)
maxViewWithKey tree = lookupMax tree >>= \entry -> let !rest = deleteMax tree in Just (entry, rest)

minView, maxView :: Map k a -> Maybe (a, Map k a)
minView = fmap (first snd) . minViewWithKey
maxView = fmap (first snd) . maxViewWithKey

deleteFindMin, deleteFindMax :: Map k a -> ((k, a), Map k a)
deleteFindMin = fromMaybe (noEntry "deleteFindMin" "minimal", Leaf) . minViewWithKey
deleteFindMax = fromMaybe (noEntry "deleteFindMax" "maximal", Leaf) . maxViewWithKey

noEntry :: String -> String -> a
noEntry function end =
  errorWithoutStackTrace $
    "Map." ++ function ++ ": can not return the " ++ end ++ " element of an empty map"

-- * By the keys of another

unions :: (Foldable f, Ord k) => f (Map k a) -> Map k a
unions = foldl' union Leaf

difference, (\\), intersection :: Ord k => Map k a -> Map k b -> Map k a
difference = mergeWithKey (\_ _ _ -> Nothing) id (const Leaf)
(\\) = difference
intersection = mergeWithKey (\_ x _ -> Just x) (const Leaf) (const Leaf)

restrictKeys, withoutKeys :: Ord k => Map k a -> Set k -> Map k a
restrictKeys tree (Set wanted) = intersection tree wanted
withoutKeys tree (Set unwanted) = difference tree unwanted

-- * By a test

filter :: (a -> Bool) -> Map k a -> Map k a
filter keep = filterWithKey (const keep)

filterWithKey :: (k -> a -> Bool) -> Map k a -> Map k a
filterWithKey _ Leaf = Leaf
filterWithKey keep (Node _ key value left right) =
  if keep key value then link key value lower upper else append lower upper
  where
    !lower = filterWithKey keep left
    !upper = filterWithKey keep right

partition :: (a -> Bool) -> Map k a -> (Map k a, Map k a)
partition holds = partitionWithKey (const holds)

partitionWithKey :: (k -> a -> Bool) -> Map k a -> (Map k a, Map k a)
partitionWithKey _ Leaf = (Leaf, Leaf)
partitionWithKey holds (Node _ key value left right)
  | holds key value = (link key value leftYes rightYes, append leftNo rightNo)
  | otherwise = (append leftYes rightYes, link key value leftNo rightNo)
  where
    !(!leftYes, !leftNo) = partitionWithKey holds left
    !(!rightYes, !rightNo) = partitionWithKey holds right

-- These three take a test that holds up to some key and not beyond it.

takeWhileAntitone, dropWhileAntitone :: (k -> Bool) -> Map k a -> Map k a
takeWhileAntitone holds tree = take (countWhile holds tree) tree
dropWhileAntitone holds tree = drop (countWhile holds tree) tree

spanAntitone :: (k -> Bool) -> Map k a -> (Map k a, Map k a)
spanAntitone holds tree = splitAt (countWhile holds tree) tree

countWhile :: (k -> Bool) -> Map k a -> Int
countWhile _ Leaf = 0
countWhile holds (Node _ key _ left right) =
  if holds key then size left + 1 + countWhile holds right else countWhile holds left

-- * By place

split :: Ord k => k -> Map k a -> (Map k a, Map k a)
split key tree = case splitAround key tree of Split below _ above -> (below, above)

splitLookup :: Ord k => k -> Map k a -> (Map k a, Maybe a, Map k a)
splitLookup key tree = case splitAround key tree of Split below found above -> (below, found, above)

splitRoot :: Map k b -> [Map k b]
splitRoot Leaf = []
splitRoot (Node _ key value left right) = [left, singleton key value, right]

take, drop :: Int -> Map k a -> Map k a
take !_ Leaf = Leaf
take n tree@(Node count key value left right)
  | n >= count = tree
  | n <= size left = take n left
  | otherwise = link key value left (take (n - size left - 1) right)
drop !_ Leaf = Leaf
drop n tree@(Node _ key value left right)
  | n <= 0 = tree
  | n > size left = drop (n - size left - 1) right
  | otherwise = link key value (drop n left) right

splitAt :: Int -> Map k a -> (Map k a, Map k a)
splitAt n tree = let !front = take n tree; !back = drop n tree in (front, back)

-- * Changing keys

-- | Where keys collide, the value of the greatest old key stays.
mapKeys :: Ord k2 => (k1 -> k2) -> Map k1 a -> Map k2 a
mapKeys f tree = fromList [(f key, value) | (key, value) <- toAscList tree]

-- | The function must keep the keys' order.
mapKeysMonotonic :: (k1 -> k2) -> Map k1 a -> Map k2 a
mapKeysMonotonic _ Leaf = Leaf
mapKeysMonotonic f (Node count key value left right) =
  Node count (f key) value (mapKeysMonotonic f left) (mapKeysMonotonic f right)

-- | Looks each value of the second map up in the first.
compose :: Ord b => Map b c -> Map a b -> Map a c
compose outer inner =
  fromDistinctAscList
    [ (key, value)
    | (key, via) <- toAscList inner, Just value <- [lookup via outer]
    ]
