-- | The functions that read a map, which are the same for lazy and strict values.
module Dicta.Map.Query
  ( null, size, valid
  , lookup, (!?), (!), findWithDefault, member, notMember, lookupLT, lookupGT, lookupLE, lookupGE
  , lookupMin, lookupMax, findMin, findMax, lookupIndex, findIndex, elemAt
  , disjoint, isSubmapOf, isSubmapOfBy, isProperSubmapOf, isProperSubmapOfBy
  , foldr, foldr', foldl, foldl', foldrWithKey, foldrWithKey', foldlWithKey, foldlWithKey'
  , foldMapWithKey
  , elems, keys, keysSet, argSet, assocs, toList, toAscList, toDescList
  ) where

import Data.Foldable qualified as Foldable
import Data.Maybe (fromMaybe, isJust)
import Data.Semigroup (Arg (..))
import Dicta.Map.Tree
import Dicta.Set (Set (..))
import Prelude hiding (foldl, foldl', foldr, lookup, null)

infixl 9 !, !?

null :: Map k a -> Bool
null = Foldable.null

-- | Whether the invariant holds, which only a misuse of the functions that trust an order can
-- break.
valid :: Ord k => Map k a -> Bool
valid tree = and (zipWith (<) (keys tree) (drop 1 (keys tree))) && balanced tree
  where
    balanced :: Map j b -> Bool
    balanced Leaf = True
    balanced (Node count _ _ left right) =
      count == size left + size right + 1
        && not (size left `outweighs` size right || size right `outweighs` size left)
        && balanced left
        && balanced right

-- * By key

lookup :: Ord k => k -> Map k a -> Maybe a
lookup !_ Leaf = Nothing
lookup key (Node _ k value left right) = case compare key k of
  LT -> lookup key left
  GT -> lookup key right
  EQ -> Just value

(!?) :: Ord k => Map k a -> k -> Maybe a
tree !? key = lookup key tree

(!) :: Ord k => Map k a -> k -> a
tree ! key =
  findWithDefault (errorWithoutStackTrace "Map.!: given key is not an element in the map") key tree

findWithDefault :: Ord k => a -> k -> Map k a -> a
findWithDefault fallback key tree = fromMaybe fallback (lookup key tree)

member, notMember :: Ord k => k -> Map k a -> Bool
member key tree = isJust (lookup key tree)
notMember key tree = not (member key tree)

lookupLT, lookupGT, lookupLE, lookupGE :: Ord k => k -> Map k v -> Maybe (k, v)
lookupLT !key = lastWhere (< key) Nothing
lookupLE !key = lastWhere (<= key) Nothing
lookupGT !key = firstWhere (> key) Nothing
lookupGE !key = firstWhere (>= key) Nothing

-- Both take a test that changes its answer at most once along the keys, and the best entry so far.
lastWhere, firstWhere :: (k -> Bool) -> Maybe (k, v) -> Map k v -> Maybe (k, v)
lastWhere _ best Leaf = best
lastWhere holds best (Node _ key value left right) =
  if holds key then lastWhere holds (Just (key, value)) right else lastWhere holds best left
firstWhere _ best Leaf = best
firstWhere holds best (Node _ key value left right) =
  if holds key then firstWhere holds (Just (key, value)) left else firstWhere holds best right

-- * By position

findMin, findMax :: Map k a -> (k, a)
findMin =
  fromMaybe (errorWithoutStackTrace "Map.findMin: empty map has no minimal element") . lookupMin
findMax =
  fromMaybe (errorWithoutStackTrace "Map.findMax: empty map has no maximal element") . lookupMax

lookupIndex :: forall k a. Ord k => k -> Map k a -> Maybe Int
lookupIndex !key = go 0
  where
    go :: Int -> Map k a -> Maybe Int
    go !_ Leaf = Nothing
    go before (Node _ k _ left right) = case compare key k of
      LT -> go before left
      GT -> go (before + size left + 1) right
      EQ -> Just $! before + size left

findIndex :: Ord k => k -> Map k a -> Int
findIndex key =
  fromMaybe (errorWithoutStackTrace "Map.findIndex: element is not in the map") . lookupIndex key

elemAt :: Int -> Map k a -> (k, a)
elemAt !_ Leaf = errorWithoutStackTrace "Map.elemAt: index out of range"
elemAt position (Node _ key value left right) = case compare position (size left) of
  LT -> elemAt position left
  GT -> elemAt (position - size left - 1) right
  EQ -> (key, value)

-- * Comparing

disjoint :: Ord k => Map k a -> Map k b -> Bool
disjoint Leaf _ = True
disjoint _ Leaf = True
disjoint (Node _ key _ left right) other = case splitAround key other of
  Split below found above -> not (isJust found) && disjoint left below && disjoint right above

isSubmapOf, isProperSubmapOf :: (Ord k, Eq a) => Map k a -> Map k a -> Bool
isSubmapOf = isSubmapOfBy (==)
isProperSubmapOf = isProperSubmapOfBy (==)

isSubmapOfBy, isProperSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isSubmapOfBy _ Leaf _ = True
isSubmapOfBy fits (Node count key value left right) whole =
  count <= size whole && case splitAround key whole of
    Split below found above ->
      any (fits value) found && isSubmapOfBy fits left below && isSubmapOfBy fits right above
isProperSubmapOfBy fits part whole = size part < size whole && isSubmapOfBy fits part whole

-- * Folds and lists

foldr, foldr' :: (a -> b -> b) -> b -> Map k a -> b
foldr = Foldable.foldr
foldr' = Foldable.foldr'

foldl, foldl' :: (a -> b -> a) -> a -> Map k b -> a
foldl = Foldable.foldl
foldl' = Foldable.foldl'

elems :: Map k a -> [a]
elems = Foldable.toList

keys :: Map k a -> [k]
keys = foldrWithKey (\key _ rest -> key : rest) []

-- | The values are replaced at once, so that the set does not keep them alive.
keysSet :: Map k a -> Set k
keysSet = Set . go
  where
    go :: Map j b -> Map j ()
    go Leaf = Leaf
    go (Node count key _ left right) = Node count key () (go left) (go right)

argSet :: Map k a -> Set (Arg k a)
argSet Leaf = Set Leaf
argSet (Node count key value left right) = case (argSet left, argSet right) of
  (Set lower, Set upper) -> Set (Node count (Arg key value) () lower upper)

assocs, toList, toDescList :: Map k a -> [(k, a)]
assocs = toAscList
toList = toAscList
toDescList = foldlWithKey (\rest key value -> (key, value) : rest) []
