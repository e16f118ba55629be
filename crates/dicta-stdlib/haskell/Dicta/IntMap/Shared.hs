-- | The functions on maps from 'Int' that are the same for lazy and strict values.
module Dicta.IntMap.Shared
  ( IntMap, Key, empty, null, size
  , lookup, (!?), (!), findWithDefault, member, notMember, lookupLT, lookupGT, lookupLE, lookupGE
  , disjoint, isSubmapOf, isSubmapOfBy, isProperSubmapOf, isProperSubmapOfBy
  , lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax, deleteFindMin, deleteFindMax
  , minView, maxView, minViewWithKey, maxViewWithKey
  , delete, union, unions, difference, (\\), intersection, restrictKeys, withoutKeys
  , filter, filterWithKey, partition, partitionWithKey, split, splitLookup, splitRoot
  , takeWhileAntitone, dropWhileAntitone, spanAntitone, mapKeys, mapKeysMonotonic, compose
  , foldr, foldr', foldl, foldl', foldrWithKey, foldrWithKey', foldlWithKey, foldlWithKey'
  , foldMapWithKey
  , elems, keys, keysSet, assocs, toList, toAscList, toDescList
  ) where

import Data.Foldable qualified as Foldable
import Data.Map.Lazy qualified as Map
import Data.Maybe (fromMaybe)
import Dicta.IntMap
import Dicta.Map.Tree (bothParts)
import Dicta.Set (IntSet (..), Key)
import Prelude hiding (filter, foldl, foldl', foldr, lookup, null)

infixl 9 !, !?, \\

empty :: IntMap a
empty = IntMap Map.empty

null :: IntMap a -> Bool
null = Map.null . plain

size :: IntMap a -> Int
size = Map.size . plain

-- * By key

lookup :: Key -> IntMap a -> Maybe a
lookup key (IntMap tree) = Map.lookup key tree

(!?) :: IntMap a -> Key -> Maybe a
table !? key = lookup key table

(!) :: IntMap a -> Key -> a
table ! key = case lookup key table of
  Just value -> value
  Nothing ->
    errorWithoutStackTrace ("IntMap.!: key " ++ show key ++ " is not an element of the map")

findWithDefault :: a -> Key -> IntMap a -> a
findWithDefault fallback key table = fromMaybe fallback (lookup key table)

member, notMember :: Key -> IntMap a -> Bool
member key (IntMap tree) = Map.member key tree
notMember key (IntMap tree) = Map.notMember key tree

lookupLT, lookupGT, lookupLE, lookupGE :: Key -> IntMap a -> Maybe (Key, a)
lookupLT key = Map.lookupLT key . plain
lookupGT key = Map.lookupGT key . plain
lookupLE key = Map.lookupLE key . plain
lookupGE key = Map.lookupGE key . plain

-- * Comparing

disjoint :: IntMap a -> IntMap b -> Bool
disjoint (IntMap one) (IntMap other) = Map.disjoint one other

isSubmapOf, isProperSubmapOf :: Eq a => IntMap a -> IntMap a -> Bool
isSubmapOf = isSubmapOfBy (==)
isProperSubmapOf = isProperSubmapOfBy (==)

isSubmapOfBy, isProperSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isSubmapOfBy fits (IntMap part) (IntMap whole) = Map.isSubmapOfBy fits part whole
isProperSubmapOfBy fits (IntMap part) (IntMap whole) = Map.isProperSubmapOfBy fits part whole

-- * Ends

lookupMin, lookupMax :: IntMap a -> Maybe (Key, a)
lookupMin = Map.lookupMin . plain
lookupMax = Map.lookupMax . plain

findMin, findMax :: IntMap a -> (Key, a)
findMin = fromMaybe (noEntry "findMin" "minimal") . lookupMin
findMax = fromMaybe (noEntry "findMax" "maximal") . lookupMax

deleteMin, deleteMax :: IntMap a -> IntMap a
deleteMin = within Map.deleteMin
deleteMax = within Map.deleteMax

deleteFindMin, deleteFindMax :: IntMap a -> ((Key, a), IntMap a)
deleteFindMin = fromMaybe (noEntry "deleteFindMin" "minimal", empty) . minViewWithKey
deleteFindMax = fromMaybe (noEntry "deleteFindMax" "maximal", empty) . maxViewWithKey

noEntry :: String -> String -> a
noEntry function end =
  errorWithoutStackTrace (function ++ ": empty map has no " ++ end ++ " element")

minView, maxView :: IntMap a -> Maybe (a, IntMap a)
minView = fmap (fmap IntMap) . Map.minView . plain
maxView = fmap (fmap IntMap) . Map.maxView . plain

minViewWithKey, maxViewWithKey :: IntMap a -> Maybe ((Key, a), IntMap a)
minViewWithKey = fmap (fmap IntMap) . Map.minViewWithKey . plain
maxViewWithKey = fmap (fmap IntMap) . Map.maxViewWithKey . plain

-- * Keeping, dropping and moving entries

delete :: Key -> IntMap a -> IntMap a
delete key = within (Map.delete key)

union :: IntMap a -> IntMap a -> IntMap a
union = (<>)

unions :: Foldable f => f (IntMap a) -> IntMap a
unions = Foldable.foldl' union empty

difference, (\\), intersection :: IntMap a -> IntMap b -> IntMap a
difference = within2 Map.difference
(\\) = difference
intersection = within2 Map.intersection

restrictKeys, withoutKeys :: IntMap a -> IntSet -> IntMap a
restrictKeys (IntMap tree) (IntSet wanted) = IntMap (Map.restrictKeys tree wanted)
withoutKeys (IntMap tree) (IntSet unwanted) = IntMap (Map.withoutKeys tree unwanted)

filter :: (a -> Bool) -> IntMap a -> IntMap a
filter keep = within (Map.filter keep)

filterWithKey :: (Key -> a -> Bool) -> IntMap a -> IntMap a
filterWithKey keep = within (Map.filterWithKey keep)

partition :: (a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partition holds = partitionWithKey (const holds)

partitionWithKey :: (Key -> a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partitionWithKey holds = bothParts IntMap IntMap . Map.partitionWithKey holds . plain

takeWhileAntitone, dropWhileAntitone :: (Key -> Bool) -> IntMap a -> IntMap a
takeWhileAntitone holds = within (Map.takeWhileAntitone holds)
dropWhileAntitone holds = within (Map.dropWhileAntitone holds)

spanAntitone :: (Key -> Bool) -> IntMap a -> (IntMap a, IntMap a)
spanAntitone holds = bothParts IntMap IntMap . Map.spanAntitone holds . plain

split :: Key -> IntMap a -> (IntMap a, IntMap a)
split key = bothParts IntMap IntMap . Map.split key . plain

splitLookup :: Key -> IntMap a -> (IntMap a, Maybe a, IntMap a)
splitLookup key (IntMap tree) = case Map.splitLookup key tree of
  (below, found, above) -> (IntMap below, found, IntMap above)

splitRoot :: IntMap a -> [IntMap a]
splitRoot = map IntMap . Map.splitRoot . plain

mapKeys, mapKeysMonotonic :: (Key -> Key) -> IntMap a -> IntMap a
mapKeys f = within (Map.mapKeys f)
mapKeysMonotonic f = within (Map.mapKeysMonotonic f)

compose :: IntMap c -> IntMap Int -> IntMap c
compose = within2 Map.compose

-- * Folds and lists

foldr, foldr' :: (a -> b -> b) -> b -> IntMap a -> b
foldr = Foldable.foldr
foldr' = Foldable.foldr'

foldl, foldl' :: (a -> b -> a) -> a -> IntMap b -> a
foldl = Foldable.foldl
foldl' = Foldable.foldl'

foldrWithKey, foldrWithKey' :: (Key -> a -> b -> b) -> b -> IntMap a -> b
foldrWithKey f end = Map.foldrWithKey f end . plain
foldrWithKey' f end = Map.foldrWithKey' f end . plain

foldlWithKey, foldlWithKey' :: (a -> Key -> b -> a) -> a -> IntMap b -> a
foldlWithKey f start = Map.foldlWithKey f start . plain
foldlWithKey' f start = Map.foldlWithKey' f start . plain

foldMapWithKey :: Monoid m => (Key -> a -> m) -> IntMap a -> m
foldMapWithKey f = Map.foldMapWithKey f . plain

elems :: IntMap a -> [a]
elems = Map.elems . plain

keys :: IntMap a -> [Key]
keys = Map.keys . plain

keysSet :: IntMap a -> IntSet
keysSet = IntSet . Map.keysSet . plain

assocs, toList, toAscList, toDescList :: IntMap a -> [(Key, a)]
assocs = toAscList
toList = toAscList
toAscList = Map.toAscList . plain
toDescList = Map.toDescList . plain
