-- | Ordered maps whose values are evaluated before they are stored. Meant to be imported qualified.
--
-- The type is that of "Data.Map.Lazy". Only the functions that make new values differ.
module Data.Map.Strict
  ( Map, module Dicta.Map.Query, module Dicta.Map.Select
  , singleton, fromSet, fromArgSet, fromList, fromListWith, fromListWithKey
  , fromAscList, fromAscListWith, fromAscListWithKey, fromDistinctAscList
  , fromDescList, fromDescListWith, fromDescListWithKey, fromDistinctDescList
  , insert, insertWith, insertWithKey, insertLookupWithKey
  , adjust, adjustWithKey, update, updateWithKey, updateLookupWithKey, alter, alterF
  , updateAt, updateMin, updateMax, updateMinWithKey, updateMaxWithKey
  , unionWith, unionWithKey, unionsWith, differenceWith, differenceWithKey, intersectionWith
  , intersectionWithKey
  , mergeWithKey
  , map, mapWithKey, mapKeysWith, mapMaybe, mapMaybeWithKey, mapEither, mapEitherWithKey
  , traverseWithKey, traverseMaybeWithKey, mapAccum, mapAccumWithKey, mapAccumRWithKey
  ) where

import Data.Foldable qualified as Foldable
import Data.Map.Lazy qualified as Lazy
import Data.Semigroup (Arg)
import Dicta.Map.Query
import Dicta.Map.Select
import Dicta.Map.Tree (Map (..), leaningLeft, leaningRight)
import Dicta.Set (Set)
import Prelude hiding (drop, filter, foldl, foldl', foldr, lookup, map, null, splitAt, take)

-- | The same map or 'Maybe', once all that it holds is evaluated.
evaluated :: Foldable t => t a -> t a
evaluated container = Foldable.foldl' (\_ value -> value `seq` ()) () container `seq` container

-- * Building

singleton :: k -> a -> Map k a
singleton key !value = Lazy.singleton key value

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f = evaluated . Lazy.fromSet f

fromArgSet :: Set (Arg k a) -> Map k a
fromArgSet = evaluated . Lazy.fromArgSet

fromList :: Ord k => [(k, a)] -> Map k a
fromList entries = Lazy.fromList [entry | entry@(_, !_) <- entries]

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith f = fromListWithKey (const f)

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey f = Foldable.foldl' (\tree (key, value) -> insertWithKey f key value tree) Leaf

fromAscList, fromDescList :: Eq k => [(k, a)] -> Map k a
fromAscList = evaluated . Lazy.fromAscList
fromDescList = evaluated . Lazy.fromDescList

fromAscListWith, fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith f = evaluated . Lazy.fromAscListWith f
fromDescListWith f = evaluated . Lazy.fromDescListWith f

fromAscListWithKey, fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey f = evaluated . Lazy.fromAscListWithKey f
fromDescListWithKey f = evaluated . Lazy.fromDescListWithKey f

fromDistinctAscList, fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctAscList = evaluated . Lazy.fromDistinctAscList
fromDistinctDescList = evaluated . Lazy.fromDistinctDescList

-- * Changing one entry

insert :: Ord k => k -> a -> Map k a -> Map k a
insert key !value tree = Lazy.insert key value tree

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith _ !key new Leaf = singleton key new
insertWith f key new (Node count k x left right) = case compare key k of
  LT -> leaningLeft k x (insertWith f key new left) right
  GT -> leaningRight k x left (insertWith f key new right)
  EQ -> let !combined = f new x in Node count key combined left right

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey f key = insertWith (f key) key

insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey f key new tree =
  let !old = lookup key tree; !changed = insertWithKey f key new tree in (old, changed)

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f = adjustWithKey (const f)

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f = Lazy.updateWithKey (\key value -> Just $! f key value)

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f = Lazy.update (evaluated . f)

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey f = Lazy.updateWithKey (\key -> evaluated . f key)

updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f = Lazy.updateLookupWithKey (\key -> evaluated . f key)

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f = Lazy.alter (evaluated . f)

alterF :: (Functor f, Ord k) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f = Lazy.alterF (fmap evaluated . f)

updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt f = Lazy.updateAt (\key -> evaluated . f key)

updateMin, updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMin f = Lazy.updateMin (evaluated . f)
updateMax f = Lazy.updateMax (evaluated . f)

updateMinWithKey, updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey f = Lazy.updateMinWithKey (\key -> evaluated . f key)
updateMaxWithKey f = Lazy.updateMaxWithKey (\key -> evaluated . f key)

-- * Combining maps

mergeWithKey ::
  Ord k =>
  (k -> a -> b -> Maybe c) ->
  (Map k a -> Map k c) ->
  (Map k b -> Map k c) ->
  Map k a ->
  Map k b ->
  Map k c
mergeWithKey f = Lazy.mergeWithKey (\key x y -> evaluated (f key x y))

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith f = unionWithKey (const f)

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey f = Lazy.mergeWithKey (\key x y -> Just $! f key x y) id id

unionsWith :: (Foldable f, Ord k) => (a -> a -> a) -> f (Map k a) -> Map k a
unionsWith f = Foldable.foldl' (unionWith f) Leaf

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith f = differenceWithKey (const f)

differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey f = mergeWithKey f id (const Leaf)

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f = intersectionWithKey (const f)

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey f one other = evaluated (Lazy.intersectionWithKey f one other)

-- * Changing every entry

map :: (a -> b) -> Map k a -> Map k b
map f = mapWithKey (const f)

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey f = evaluated . Lazy.mapWithKey f

mapKeysWith :: Ord k2 => (a -> a -> a) -> (k1 -> k2) -> Map k1 a -> Map k2 a
mapKeysWith combine f = evaluated . Lazy.mapKeysWith combine f

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f = evaluated . Lazy.mapMaybe f

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey f = evaluated . Lazy.mapMaybeWithKey f

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f = mapEitherWithKey (const f)

mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f tree = case Lazy.mapEitherWithKey f tree of
  (lefts, rights) -> evaluated lefts `seq` evaluated rights `seq` (lefts, rights)

traverseWithKey :: Applicative t => (k -> a -> t b) -> Map k a -> t (Map k b)
traverseWithKey f = fmap evaluated . Lazy.traverseWithKey f

traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey f = fmap evaluated . Lazy.traverseMaybeWithKey f

mapAccum :: (a -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccum f = mapAccumWithKey (\acc _ -> f acc)

mapAccumWithKey, mapAccumRWithKey :: (a -> k -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccumWithKey f start = withEvaluated . Lazy.mapAccumWithKey f start
mapAccumRWithKey f start = withEvaluated . Lazy.mapAccumRWithKey f start

-- | Evaluates the map before the accumulator can be had.
withEvaluated :: (a, Map k c) -> (a, Map k c)
withEvaluated (acc, tree) = evaluated tree `seq` (acc, tree)
