-- | Ordered maps whose values are evaluated on demand. Meant to be imported qualified.
module Data.Map.Lazy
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
import Data.Semigroup (Arg (..))
import Data.Traversable (mapAccumL, mapAccumR)
import Dicta.Map.Query
import Dicta.Map.Select
import Dicta.Map.Tree
import Dicta.Set (Set (..))
import Prelude hiding (drop, filter, foldl, foldl', foldr, lookup, map, null, splitAt, take)

-- * Building. A combining function is given the newer value first.

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f (Set tree) = mapWithKey (\key _ -> f key) tree

fromArgSet :: Set (Arg k a) -> Map k a
fromArgSet (Set tree) = mapKeysMonotonic (\(Arg key _) -> key) (mapWithKey valueOf tree)
  where
    valueOf (Arg _ value) () = value

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith f = fromListWithKey (const f)

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey f = Foldable.foldl' (\tree (key, value) -> insertWithKey f key value tree) Leaf

fromAscList, fromDescList :: Eq k => [(k, a)] -> Map k a
fromAscList = fromDistinctAscList . mergeNeighbours (\key new _ -> (key, new))
fromDescList = fromDistinctDescList . mergeNeighbours (\key new _ -> (key, new))

fromAscListWith, fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith f = fromAscListWithKey (const f)
fromDescListWith f = fromDescListWithKey (const f)

fromAscListWithKey, fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey f = fromDistinctAscList . mergeNeighbours (\key new old -> (key, f key new old))
fromDescListWithKey f =
  fromDistinctDescList . mergeNeighbours (\key new old -> (key, f key new old))

fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctDescList = fromDistinctAscList . reverse

mergeNeighbours :: Eq k => (k -> a -> a -> (k, a)) -> [(k, a)] -> [(k, a)]
mergeNeighbours merge ((key, old) : (next, new) : rest)
  | next == key = mergeNeighbours merge (merge next new old : rest)
mergeNeighbours merge (entry : rest) = entry : mergeNeighbours merge rest
mergeNeighbours _ [] = []

-- * Changing one entry

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith _ !key new Leaf = singleton key new
insertWith f key new (Node count k x left right) = case compare key k of
  LT -> leaningLeft k x (insertWith f key new left) right
  GT -> leaningRight k x left (insertWith f key new right)
  EQ -> Node count key (f new x) left right

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey f key = insertWith (f key) key

insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey f key new tree =
  let !old = lookup key tree; !changed = insertWithKey f key new tree in (old, changed)

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f = adjustWithKey (const f)

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f = updateWithKey (\key value -> Just (f key value))

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f = updateWithKey (const f)

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey = changeEntry Nothing

-- | Also gives the new value, or the old one if the entry was deleted.
updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f key tree = (maybe (lookup key tree) Just (lookup key changed), changed)
  where
    !changed = updateWithKey f key tree

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f = changeEntry (f Nothing) (\_ value -> f (Just value))

alterF :: (Functor f, Ord k) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f key tree = fmap (\outcome -> alter (const outcome) key tree) (f $! lookup key tree)

-- | Takes the outcome for when the key is absent, and for when it is present.
changeEntry :: Ord k => Maybe a -> (k -> a -> Maybe a) -> k -> Map k a -> Map k a
changeEntry absent _ !key Leaf = maybe Leaf (singleton key) absent
changeEntry absent present key (Node count k x left right) = case compare key k of
  LT -> balance k x (changeEntry absent present key left) right
  GT -> balance k x left (changeEntry absent present key right)
  EQ -> case present k x of
    Just new -> Node count k new left right
    Nothing -> append left right

updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt _ !_ Leaf = errorWithoutStackTrace "Map.updateAt: index out of range"
updateAt f position (Node _ key value left right) = case compare position (size left) of
  LT -> balance key value (updateAt f position left) right
  GT -> balance key value left (updateAt f (position - size left - 1) right)
  EQ -> linkMaybe key (f key value) left right

updateMin, updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMin f = updateMinWithKey (const f)
updateMax f = updateMaxWithKey (const f)

updateMinWithKey, updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey f tree = if null tree then tree else updateAt f 0 tree
updateMaxWithKey f tree = if null tree then tree else updateAt f (size tree - 1) tree

-- * Combining maps

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith f = unionWithKey (const f)

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey f = mergeWithKey (\key x y -> Just (f key x y)) id id

unionsWith :: (Foldable f, Ord k) => (a -> a -> a) -> f (Map k a) -> Map k a
unionsWith f = Foldable.foldl' (unionWith f) Leaf

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith f = differenceWithKey (const f)

differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey f = mergeWithKey f id (const Leaf)

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f = intersectionWithKey (const f)

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey f = mergeWithKey (\key x y -> Just (f key x y)) (const Leaf) (const Leaf)

-- * Changing every entry

map :: (a -> b) -> Map k a -> Map k b
map = fmap

mapKeysWith :: Ord k2 => (a -> a -> a) -> (k1 -> k2) -> Map k1 a -> Map k2 a
mapKeysWith combine f tree = fromListWith combine [(f key, value) | (key, value) <- toAscList tree]

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f = mapMaybeWithKey (const f)

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey _ Leaf = Leaf
mapMaybeWithKey f (Node _ key value left right) =
  linkMaybe key (f key value) (mapMaybeWithKey f left) (mapMaybeWithKey f right)

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f = mapEitherWithKey (const f)

mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f tree = (lefts, rights)
  where
    sides = mapWithKey f tree
    !lefts = mapMaybe (either Just (const Nothing)) sides
    !rights = mapMaybe (either (const Nothing) Just) sides

traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey f tree = mapMaybe id <$> traverseWithKey f tree

mapAccum :: (a -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccum = mapAccumL

mapAccumWithKey, mapAccumRWithKey :: (a -> k -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccumWithKey f start = mapAccumL (uncurry . f) start . mapWithKey (,)
mapAccumRWithKey f start = mapAccumR (uncurry . f) start . mapWithKey (,)
