-- | Ordered sets of 'Int'. Meant to be imported qualified.
module Data.IntSet
  ( IntSet, Key, empty, singleton, fromRange, fromList, fromAscList, fromDistinctAscList, insert
  , delete, alterF
  , member, notMember, lookupLT, lookupGT, lookupLE, lookupGE, null, size, isSubsetOf
  , isProperSubsetOf, disjoint
  , union, unions, difference, (\\), intersection, filter, partition, split, splitMember, splitRoot
  , takeWhileAntitone, dropWhileAntitone, spanAntitone, map, mapMonotonic, foldr, foldl, foldr'
  , foldl', fold
  , findMin, findMax, deleteMin, deleteMax, deleteFindMin, deleteFindMax, minView, maxView
  , elems, toList, toAscList, toDescList, showTree, showTreeWith
  ) where

import Data.Foldable qualified as Foldable
import Data.Maybe (fromMaybe)
import Data.Set qualified as Set
import Dicta.Map.Tree (bothParts)
import Dicta.Set (IntSet (..), Key, Set)
import Prelude hiding (filter, foldl, foldl', foldr, map, null)

infixl 9 \\

plain :: IntSet -> Set Key
plain (IntSet set) = set

-- * Building

empty :: IntSet
empty = IntSet Set.empty

singleton :: Key -> IntSet
singleton = IntSet . Set.singleton

fromList, fromAscList, fromDistinctAscList :: [Key] -> IntSet
fromList = IntSet . Set.fromList
fromAscList = IntSet . Set.fromAscList
fromDistinctAscList = IntSet . Set.fromDistinctAscList

fromRange :: (Key, Key) -> IntSet
fromRange (low, high) = fromDistinctAscList [low .. high]

insert, delete :: Key -> IntSet -> IntSet
insert x (IntSet set) = IntSet (Set.insert x set)
delete x (IntSet set) = IntSet (Set.delete x set)

alterF :: Functor f => (Bool -> f Bool) -> Key -> IntSet -> f IntSet
alterF f x = fmap IntSet . Set.alterF f x . plain

-- * Questions

member, notMember :: Key -> IntSet -> Bool
member x (IntSet set) = Set.member x set
notMember x (IntSet set) = Set.notMember x set

lookupLT, lookupGT, lookupLE, lookupGE :: Key -> IntSet -> Maybe Key
lookupLT x = Set.lookupLT x . plain
lookupGT x = Set.lookupGT x . plain
lookupLE x = Set.lookupLE x . plain
lookupGE x = Set.lookupGE x . plain

null :: IntSet -> Bool
null = Set.null . plain

size :: IntSet -> Int
size = Set.size . plain

isSubsetOf, isProperSubsetOf, disjoint :: IntSet -> IntSet -> Bool
isSubsetOf (IntSet part) (IntSet whole) = Set.isSubsetOf part whole
isProperSubsetOf (IntSet part) (IntSet whole) = Set.isProperSubsetOf part whole
disjoint (IntSet one) (IntSet other) = Set.disjoint one other

-- * Combining and dividing

union, difference, (\\), intersection :: IntSet -> IntSet -> IntSet
union = (<>)
difference (IntSet one) (IntSet other) = IntSet (Set.difference one other)
(\\) = difference
intersection (IntSet one) (IntSet other) = IntSet (Set.intersection one other)

unions :: Foldable f => f IntSet -> IntSet
unions = Foldable.foldl' union empty

filter :: (Key -> Bool) -> IntSet -> IntSet
filter keep = IntSet . Set.filter keep . plain

partition :: (Key -> Bool) -> IntSet -> (IntSet, IntSet)
partition holds = bothParts IntSet IntSet . Set.partition holds . plain

takeWhileAntitone, dropWhileAntitone :: (Key -> Bool) -> IntSet -> IntSet
takeWhileAntitone holds = IntSet . Set.takeWhileAntitone holds . plain
dropWhileAntitone holds = IntSet . Set.dropWhileAntitone holds . plain

spanAntitone :: (Key -> Bool) -> IntSet -> (IntSet, IntSet)
spanAntitone holds = bothParts IntSet IntSet . Set.spanAntitone holds . plain

split :: Key -> IntSet -> (IntSet, IntSet)
split x = bothParts IntSet IntSet . Set.split x . plain

splitMember :: Key -> IntSet -> (IntSet, Bool, IntSet)
splitMember x (IntSet set) =
  case Set.splitMember x set of (below, found, above) -> (IntSet below, found, IntSet above)

splitRoot :: IntSet -> [IntSet]
splitRoot = fmap IntSet . Set.splitRoot . plain

-- * Ends

findMin, findMax :: IntSet -> Key
findMin = fromMaybe (noElement "findMin" "minimal") . Set.lookupMin . plain
findMax = fromMaybe (noElement "findMax" "maximal") . Set.lookupMax . plain

deleteMin, deleteMax :: IntSet -> IntSet
deleteMin = IntSet . Set.deleteMin . plain
deleteMax = IntSet . Set.deleteMax . plain

minView, maxView :: IntSet -> Maybe (Key, IntSet)
minView = fmap (fmap IntSet) . Set.minView . plain
maxView = fmap (fmap IntSet) . Set.maxView . plain

deleteFindMin, deleteFindMax :: IntSet -> (Key, IntSet)
deleteFindMin = fromMaybe (noElement "deleteFindMin" "minimal") . minView
deleteFindMax = fromMaybe (noElement "deleteFindMax" "maximal") . maxView

noElement :: String -> String -> a
noElement function end =
  errorWithoutStackTrace (function ++ ": empty set has no " ++ end ++ " element")

-- * Every element

map, mapMonotonic :: (Key -> Key) -> IntSet -> IntSet
map f = IntSet . Set.map f . plain
mapMonotonic f = IntSet . Set.mapMonotonic f . plain

foldr, foldr', fold :: (Key -> b -> b) -> b -> IntSet -> b
foldr f end = Set.foldr f end . plain
foldr' f end = Set.foldr' f end . plain
fold = foldr

foldl, foldl' :: (a -> Key -> a) -> a -> IntSet -> a
foldl f start = Set.foldl f start . plain
foldl' f start = Set.foldl' f start . plain

elems, toList, toAscList, toDescList :: IntSet -> [Key]
elems = toAscList
toList = toAscList
toAscList = Set.toAscList . plain
toDescList = Set.toDescList . plain

showTree :: IntSet -> String
showTree = Set.showTree . plain

showTreeWith :: Bool -> Bool -> IntSet -> String
showTreeWith hanging wide = Set.showTreeWith hanging wide . plain
