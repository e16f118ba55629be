-- The text of the lazy and the strict module. Each wraps the functions of the module below.
  ( module Dicta.IntMap.Shared
  , singleton, fromSet, fromList, fromListWith, fromListWithKey
  , fromAscList, fromAscListWith, fromAscListWithKey, fromDistinctAscList
  , insert, insertWith, insertWithKey, insertLookupWithKey
  , adjust, adjustWithKey, update, updateWithKey, updateLookupWithKey, alter, alterF
  , updateMin, updateMax, updateMinWithKey, updateMaxWithKey
  , unionWith, unionWithKey, unionsWith, differenceWith, differenceWithKey, intersectionWith
  , intersectionWithKey
  , mergeWithKey
  , map, mapWithKey, mapKeysWith, mapMaybe, mapMaybeWithKey, mapEither, mapEitherWithKey
  , traverseWithKey, traverseMaybeWithKey, mapAccum, mapAccumWithKey, mapAccumRWithKey
  ) where

import Data.Foldable qualified as Foldable
import Dicta.Map.Tree (bothParts)
import MAPS qualified as Map
import Dicta.IntMap
import Dicta.IntMap.Shared
import Dicta.Set (IntSet (..))
import Prelude hiding (filter, foldl, foldl', foldr, lookup, map, null)

-- * Building

singleton :: Key -> a -> IntMap a
singleton key = IntMap . Map.singleton key

fromSet :: (Key -> a) -> IntSet -> IntMap a
fromSet f (IntSet set) = IntMap (Map.fromSet f set)

fromList, fromAscList, fromDistinctAscList :: [(Key, a)] -> IntMap a
fromList = IntMap . Map.fromList
fromAscList = IntMap . Map.fromAscList
fromDistinctAscList = IntMap . Map.fromDistinctAscList

fromListWith, fromAscListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWith f = IntMap . Map.fromListWith f
fromAscListWith f = IntMap . Map.fromAscListWith f

fromListWithKey, fromAscListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWithKey f = IntMap . Map.fromListWithKey f
fromAscListWithKey f = IntMap . Map.fromAscListWithKey f

-- * Changing one entry

insert :: Key -> a -> IntMap a -> IntMap a
insert key value = within (Map.insert key value)

insertWith :: (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWith f key value = within (Map.insertWith f key value)

insertWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey f key = insertWith (f key) key

insertLookupWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> (Maybe a, IntMap a)
insertLookupWithKey f key value = fmap IntMap . Map.insertLookupWithKey f key value . plain

adjust :: (a -> a) -> Key -> IntMap a -> IntMap a
adjust f key = within (Map.adjust f key)

adjustWithKey :: (Key -> a -> a) -> Key -> IntMap a -> IntMap a
adjustWithKey f key = adjust (f key) key

update :: (a -> Maybe a) -> Key -> IntMap a -> IntMap a
update f key = within (Map.update f key)

updateWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> IntMap a
updateWithKey f key = update (f key) key

-- | Unlike the function for other maps, this always gives the old value.
updateLookupWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
updateLookupWithKey f key table =
  let !changed = updateWithKey f key table in (lookup key table, changed)

alter :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alter f key = within (Map.alter f key)

alterF :: Functor f => (Maybe a -> f (Maybe a)) -> Key -> IntMap a -> f (IntMap a)
alterF f key = fmap IntMap . Map.alterF f key . plain

updateMin, updateMax :: (a -> Maybe a) -> IntMap a -> IntMap a
updateMin = updateMinWithKey . const
updateMax = updateMaxWithKey . const

updateMinWithKey, updateMaxWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMinWithKey f = within (Map.updateMinWithKey f) . nonEmptyFor "updateMinWithKey"
updateMaxWithKey f = within (Map.updateMaxWithKey f) . nonEmptyFor "updateMaxWithKey"

nonEmptyFor :: String -> IntMap a -> IntMap a
nonEmptyFor name table = if null table then errorWithoutStackTrace (name ++ " Nil") else table

-- * Combining maps

mergeWithKey ::
  (Key -> a -> b -> Maybe c) ->
  (IntMap a -> IntMap c) ->
  (IntMap b -> IntMap c) ->
  IntMap a ->
  IntMap b ->
  IntMap c
mergeWithKey both onlyFirst onlySecond =
  within2 (Map.mergeWithKey both (plain . onlyFirst . IntMap) (plain . onlySecond . IntMap))

unionWith :: (a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWith f = within2 (Map.unionWith f)

unionWithKey :: (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey f = within2 (Map.unionWithKey f)

unionsWith :: Foldable f => (a -> a -> a) -> f (IntMap a) -> IntMap a
unionsWith f = Foldable.foldl' (unionWith f) empty

differenceWith :: (a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWith f = within2 (Map.differenceWith f)

differenceWithKey :: (Key -> a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWithKey f = within2 (Map.differenceWithKey f)

intersectionWith :: (a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWith f = within2 (Map.intersectionWith f)

intersectionWithKey :: (Key -> a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWithKey f = within2 (Map.intersectionWithKey f)

-- * Changing every entry

map :: (a -> b) -> IntMap a -> IntMap b
map f = within (Map.map f)

mapWithKey :: (Key -> a -> b) -> IntMap a -> IntMap b
mapWithKey f = within (Map.mapWithKey f)

mapKeysWith :: (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a
mapKeysWith combine f = within (Map.mapKeysWith combine f)

mapMaybe :: (a -> Maybe b) -> IntMap a -> IntMap b
mapMaybe f = within (Map.mapMaybe f)

mapMaybeWithKey :: (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeWithKey f = within (Map.mapMaybeWithKey f)

mapEither :: (a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEither f = mapEitherWithKey (const f)

mapEitherWithKey :: (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEitherWithKey f = bothParts IntMap IntMap . Map.mapEitherWithKey f . plain

traverseWithKey :: Applicative t => (Key -> a -> t b) -> IntMap a -> t (IntMap b)
traverseWithKey f = fmap IntMap . Map.traverseWithKey f . plain

traverseMaybeWithKey :: Applicative f => (Key -> a -> f (Maybe b)) -> IntMap a -> f (IntMap b)
traverseMaybeWithKey f = fmap IntMap . Map.traverseMaybeWithKey f . plain

mapAccum :: (a -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
mapAccum f start = fmap IntMap . Map.mapAccum f start . plain

mapAccumWithKey, mapAccumRWithKey :: (a -> Key -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
mapAccumWithKey f start = fmap IntMap . Map.mapAccumWithKey f start . plain
mapAccumRWithKey f start = fmap IntMap . Map.mapAccumRWithKey f start . plain
