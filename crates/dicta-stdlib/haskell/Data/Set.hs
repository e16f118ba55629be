-- | Ordered sets. Meant to be imported qualified.
module Data.Set
  ( Set, empty, singleton, fromList, fromAscList, fromDescList, fromDistinctAscList
  , fromDistinctDescList, powerSet
  , insert, delete, alterF
  , member, notMember, lookupLT, lookupGT, lookupLE, lookupGE, null, size, isSubsetOf
  , isProperSubsetOf, disjoint
  , union, unions, difference, (\\), intersection, cartesianProduct, disjointUnion
  , filter, takeWhileAntitone, dropWhileAntitone, spanAntitone, partition, split, splitMember
  , splitRoot
  , lookupIndex, findIndex, elemAt, deleteAt, take, drop, splitAt
  , map, mapMonotonic, foldr, foldl, foldr', foldl', fold
  , lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax, deleteFindMin, deleteFindMax
  , minView, maxView
  , elems, toList, toAscList, toDescList, showTree, showTreeWith, valid
  ) where

import Data.Foldable qualified as Foldable
import Data.List (group)
import Data.Map.Lazy qualified as Map
import Data.Maybe (fromMaybe, isJust)
import Dicta.Map.Draw qualified as Draw
import Dicta.Map.Tree (Map (..), append, bothParts, link)
import Dicta.Set
import Prelude hiding (drop, filter, foldl, foldl', foldr, map, null, splitAt, take)

infixl 9 \\

tree :: Set a -> Map a ()
tree (Set entries) = entries

-- * Building

empty :: Set a
empty = Set Map.empty

singleton :: a -> Set a
singleton x = Set (Map.singleton x ())

fromList :: Ord a => [a] -> Set a
fromList = fromKeys Map.fromList

fromAscList, fromDescList :: Eq a => [a] -> Set a
fromAscList = fromDistinctAscList . fmap head . group
fromDescList = fromDistinctDescList . fmap head . group

fromDistinctAscList, fromDistinctDescList :: [a] -> Set a
fromDistinctAscList = fromKeys Map.fromDistinctAscList
fromDistinctDescList = fromKeys Map.fromDistinctDescList

fromKeys :: ([(a, ())] -> Map a ()) -> [a] -> Set a
fromKeys build xs = Set (build [(x, ()) | x <- xs])

powerSet :: Set a -> Set (Set a)
powerSet whole = fromDistinctAscList (empty : foldr withLeast [] whole)
  where
    -- Takes the subsets that are not empty, in order, of the elements above this one.
    withLeast x later = [Set (link x () Leaf (tree rest)) | rest <- empty : later] ++ later

insert, delete :: Ord a => a -> Set a -> Set a
insert x (Set entries) = Set (Map.insert x () entries)
delete x (Set entries) = Set (Map.delete x entries)

alterF :: (Ord a, Functor f) => (Bool -> f Bool) -> a -> Set a -> f (Set a)
alterF f x = fmap Set . Map.alterF (fmap presence . f . isJust) x . tree
  where
    presence wanted = if wanted then Just () else Nothing

-- * Questions

member, notMember :: Ord a => a -> Set a -> Bool
member x (Set entries) = Map.member x entries
notMember x (Set entries) = Map.notMember x entries

lookupLT, lookupGT, lookupLE, lookupGE :: Ord a => a -> Set a -> Maybe a
lookupLT x = fmap fst . Map.lookupLT x . tree
lookupGT x = fmap fst . Map.lookupGT x . tree
lookupLE x = fmap fst . Map.lookupLE x . tree
lookupGE x = fmap fst . Map.lookupGE x . tree

null :: Set a -> Bool
null = Foldable.null

size :: Set a -> Int
size = length

isSubsetOf, isProperSubsetOf, disjoint :: Ord a => Set a -> Set a -> Bool
isSubsetOf (Set part) (Set whole) = Map.isSubmapOf part whole
isProperSubsetOf (Set part) (Set whole) = Map.isProperSubmapOf part whole
disjoint (Set one) (Set other) = Map.disjoint one other

valid :: Ord a => Set a -> Bool
valid = Map.valid . tree

-- * Combining

union, difference, (\\), intersection :: Ord a => Set a -> Set a -> Set a
union = (<>)
difference (Set one) (Set other) = Set (Map.difference one other)
(\\) = difference
intersection (Set one) (Set other) = Set (Map.intersection one other)

unions :: (Foldable f, Ord a) => f (Set a) -> Set a
unions = Foldable.foldl' union empty

cartesianProduct :: Set a -> Set b -> Set (a, b)
cartesianProduct xs ys = fromDistinctAscList [(x, y) | x <- toList xs, y <- toList ys]

disjointUnion :: Set a -> Set b -> Set (Either a b)
disjointUnion xs ys = Set (append (tree (mapMonotonic Left xs)) (tree (mapMonotonic Right ys)))

-- * Parts

filter, takeWhileAntitone, dropWhileAntitone :: (a -> Bool) -> Set a -> Set a
filter keep = Set . Map.filterWithKey (\x _ -> keep x) . tree
takeWhileAntitone holds = Set . Map.takeWhileAntitone holds . tree
dropWhileAntitone holds = Set . Map.dropWhileAntitone holds . tree

partition, spanAntitone :: (a -> Bool) -> Set a -> (Set a, Set a)
partition holds = bothParts Set Set . Map.partitionWithKey (\x _ -> holds x) . tree
spanAntitone holds = bothParts Set Set . Map.spanAntitone holds . tree

split :: Ord a => a -> Set a -> (Set a, Set a)
split x = bothParts Set Set . Map.split x . tree

splitMember :: Ord a => a -> Set a -> (Set a, Bool, Set a)
splitMember x (Set entries) = case Map.splitLookup x entries of
  (below, found, above) -> (Set below, isJust found, Set above)

splitRoot :: Set a -> [Set a]
splitRoot = fmap Set . Map.splitRoot . tree

-- * Positions

lookupIndex :: Ord a => a -> Set a -> Maybe Int
lookupIndex x = Map.lookupIndex x . tree

findIndex :: Ord a => a -> Set a -> Int
findIndex x =
  fromMaybe (errorWithoutStackTrace "Set.findIndex: element is not in the set") . lookupIndex x

elemAt :: Int -> Set a -> a
elemAt position set = fst (atPosition "elemAt" Map.elemAt position set)

deleteAt, take, drop :: Int -> Set a -> Set a
deleteAt position set = Set (atPosition "deleteAt" Map.deleteAt position set)
take n = Set . Map.take n . tree
drop n = Set . Map.drop n . tree

atPosition :: String -> (Int -> Map a () -> b) -> Int -> Set a -> b
atPosition function operation position set
  | 0 <= position && position < size set = operation position (tree set)
  | otherwise = errorWithoutStackTrace ("Set." ++ function ++ ": index out of range")

splitAt :: Int -> Set a -> (Set a, Set a)
splitAt n = bothParts Set Set . Map.splitAt n . tree

-- * Ends

lookupMin, lookupMax :: Set a -> Maybe a
lookupMin = fmap fst . Map.lookupMin . tree
lookupMax = fmap fst . Map.lookupMax . tree

deleteMin, deleteMax :: Set a -> Set a
deleteMin = Set . Map.deleteMin . tree
deleteMax = Set . Map.deleteMax . tree

minView, maxView :: Set a -> Maybe (a, Set a)
minView = fmap (\((x, _), rest) -> (x, Set rest)) . Map.minViewWithKey . tree
maxView = fmap (\((x, _), rest) -> (x, Set rest)) . Map.maxViewWithKey . tree

deleteFindMin, deleteFindMax :: Set a -> (a, Set a)
deleteFindMin = fromMaybe (noElement "deleteFindMin" "minimal", empty) . minView
deleteFindMax = fromMaybe (noElement "deleteFindMax" "maximal", empty) . maxView

noElement :: String -> String -> a
noElement function end =
  errorWithoutStackTrace $
    "Set." ++ function ++ ": can not return the " ++ end ++ " element of an empty set"

-- * Every element

map :: Ord b => (a -> b) -> Set a -> Set b
map f = Set . Map.mapKeys f . tree

-- | The function must keep the elements' order.
mapMonotonic :: (a -> b) -> Set a -> Set b
mapMonotonic f = Set . Map.mapKeysMonotonic f . tree

foldr, foldr', fold :: (a -> b -> b) -> b -> Set a -> b
foldr = Foldable.foldr
foldr' = Foldable.foldr'
fold = foldr

foldl, foldl' :: (a -> b -> a) -> a -> Set b -> a
foldl = Foldable.foldl
foldl' = Foldable.foldl'

elems, toList, toAscList, toDescList :: Set a -> [a]
elems = toAscList
toList = toAscList
toAscList = Foldable.toList
toDescList = foldl (flip (:)) []

-- * Drawing

showTree :: Show a => Set a -> String
showTree = showTreeWith True False

-- | Takes whether both subtrees hang below their parent, and whether to leave a row between
-- entries.
showTreeWith :: Show a => Bool -> Bool -> Set a -> String
showTreeWith hanging wide = Draw.showTreeWith (\x () -> show x) hanging wide . tree
