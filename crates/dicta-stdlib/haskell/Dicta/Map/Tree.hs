{-# LANGUAGE TypeFamilies #-}

-- | The weight-balanced search tree under every kind of map and set: its invariant, the operations
-- that keep it, and what its instances need.
module Dicta.Map.Tree where

import Data.Bifoldable (Bifoldable (..))
import Data.Data (Data (..))
import Data.Foldable qualified as Foldable
import Data.Functor.Classes
import Dicta.ListData
import Dicta.Read
import Dicta.Semigroup (Semigroup (..), stimesIdempotentMonoid)
import Dicta.Show (showApplied)
import GHC.IsList (IsList)
import GHC.IsList qualified as IsList

type role Map nominal representational

-- | A node holds its size, key, value and subtrees. Keys rise from left to right, and no subtree
-- 'outweighs' its sibling.
data Map k a = Node !Int !k a !(Map k a) !(Map k a) | Leaf

size :: Map k a -> Int
size (Node count _ _ _ _) = count
size Leaf = 0

-- * Balance

-- | Takes the sizes of two siblings. A lone entry beside nothing is in balance.
outweighs :: Int -> Int -> Bool
outweighs heavy light = heavy > 3 * light && heavy > 1

-- | Joins subtrees that are in balance already.
node :: k -> a -> Map k a -> Map k a -> Map k a
node key value left right = Node (size left + size right + 1) key value left right

-- | Joins subtrees that were in balance before one of them gained or lost an entry.
balance :: k -> a -> Map k a -> Map k a -> Map k a
balance key value left right
  | size left > size right = leaningLeft key value left right
  | otherwise = leaningRight key value left right

-- | 'balance' where only this side can have become too heavy. Every change goes through these two,
-- so 'outweighs' is spelled out for each shape.
leaningLeft, leaningRight :: k -> a -> Map k a -> Map k a -> Map k a
leaningLeft key value left right = case right of
  Node light _ _ _ _ -> case left of
    Node heavy _ _ _ _
      | heavy > 3 * light -> rotateRight key value left right
      | otherwise -> Node (heavy + light + 1) key value left right
    Leaf -> Node (light + 1) key value left right
  Leaf -> case left of
    Node heavy _ _ _ _
      | heavy > 1 -> rotateRight key value left right
      | otherwise -> Node 2 key value left right
    Leaf -> Node 1 key value left right
leaningRight key value left right = case left of
  Node light _ _ _ _ -> case right of
    Node heavy _ _ _ _
      | heavy > 3 * light -> rotateLeft key value left right
      | otherwise -> Node (heavy + light + 1) key value left right
    Leaf -> Node (light + 1) key value left right
  Leaf -> case right of
    Node heavy _ _ _ _
      | heavy > 1 -> rotateLeft key value left right
      | otherwise -> Node 2 key value left right
    Leaf -> Node 1 key value left right

-- A heavy inner grandchild must move up two levels, or it would leave the other side too heavy.
rotateLeft, rotateRight :: k -> a -> Map k a -> Map k a -> Map k a
rotateLeft key value left right = case right of
  Node _ k x (Node innerSize k' x' a b) outer
    | innerSize >= 2 * size outer -> node k' x' (node key value left a) (node k x b outer)
  Node _ k x inner outer -> node k x (node key value left inner) outer
  Leaf -> node key value left right
rotateRight key value left right = case left of
  Node _ k x outer (Node innerSize k' x' a b)
    | innerSize >= 2 * size outer -> node k' x' (node k x outer a) (node key value b right)
  Node _ k x outer inner -> node k x outer (node key value inner right)
  Leaf -> node key value left right

-- | Joins subtrees of any sizes, by hanging the lighter one far enough down the side of the
-- heavier.
link :: k -> a -> Map k a -> Map k a -> Map k a
link key value left right
  | Node count k x a b <- right, count > 3 * size left =
      leaningLeft k x (link key value left a) b
  | Node count k x a b <- left, count > 3 * size right =
      leaningRight k x a (link key value b right)
  | otherwise = node key value left right

-- | 'link' with an entry that may be absent.
linkMaybe :: k -> Maybe a -> Map k a -> Map k a -> Map k a
linkMaybe key (Just value) left right = link key value left right
linkMaybe _ Nothing left right = append left right

-- | Joins trees of any sizes, where every key of the first is less than every key of the second.
append :: Map k a -> Map k a -> Map k a
append Leaf right = right
append left right = case lookupMin right of
  Just (key, value) -> link key value left (deleteMin right)
  Nothing -> left

-- * Ends

lookupMin, lookupMax :: Map k a -> Maybe (k, a)
lookupMin Leaf = Nothing
lookupMin (Node _ key value Leaf _) = Just (key, value)
lookupMin (Node _ _ _ left _) = lookupMin left
lookupMax Leaf = Nothing
lookupMax (Node _ key value _ Leaf) = Just (key, value)
lookupMax (Node _ _ _ _ right) = lookupMax right

deleteMin, deleteMax :: Map k a -> Map k a
deleteMin Leaf = Leaf
deleteMin (Node _ _ _ Leaf right) = right
deleteMin (Node _ key value left right) = leaningRight key value (deleteMin left) right
deleteMax Leaf = Leaf
deleteMax (Node _ _ _ left Leaf) = left
deleteMax (Node _ key value left right) = leaningLeft key value left (deleteMax right)

-- * Building

singleton :: k -> a -> Map k a
singleton key value = Node 1 key value Leaf Leaf

-- | Replaces an equal key too.
insert :: Ord k => k -> a -> Map k a -> Map k a
insert !key value Leaf = singleton key value
insert key value (Node count k x left right) = case compare key k of
  LT -> leaningLeft k x (insert key value left) right
  GT -> leaningRight k x left (insert key value right)
  EQ -> Node count key value left right

-- | The last value for a key wins. The part of the list that rises from its start takes only linear
-- time.
fromList :: forall k a. Ord k => [(k, a)] -> Map k a
fromList = rising []
  where
    rising :: [(k, a)] -> [(k, a)] -> Map k a
    rising earlier (entry : rest) | all (\(previous, _) -> previous < fst entry) (take 1 earlier) =
      rising (entry : earlier) rest
    rising earlier rest =
      Foldable.foldl' (\tree (k, x) -> insert k x tree) (fromDistinctAscList (reverse earlier)) rest

-- | A tree, and the entries that did not go into it.
data Partial k a = Partial !(Map k a) [(k, a)]

fromDistinctAscList :: [(k, a)] -> Map k a
fromDistinctAscList entries = case plant (length entries) entries of Partial tree _ -> tree

-- | Makes an evenly divided tree of the first so many entries.
plant :: Int -> [(k, a)] -> Partial k a
plant 0 entries = Partial Leaf entries
plant count entries = case plant half entries of
  Partial left ((key, value) : after) -> case plant (count - half - 1) after of
    Partial right rest -> Partial (node key value left right) rest
  exhausted -> exhausted
  where
    half = count `quot` 2

-- * Splitting and merging

-- | Wraps both parts of a split. Unlike @bimap@, it makes the split at once.
bothParts :: (a -> a') -> (b -> b') -> (a, b) -> (a', b')
bothParts f g (!one, !other) = (f one, g other)

-- | What lies below a key, at it, and above it.
data Split k a = Split !(Map k a) !(Maybe a) !(Map k a)

splitAround :: Ord k => k -> Map k a -> Split k a
splitAround !_ Leaf = Split Leaf Nothing Leaf
splitAround key (Node _ k x left right) = case compare key k of
  LT ->
    case splitAround key left of Split below found above -> Split below found (link k x above right)
  GT ->
    case splitAround key right of Split below found above -> Split (link k x left below) found above
  EQ -> Split left (Just x) right

-- | Takes what to do with a key of both maps, with a part of just the first, and with a part of
-- just the second. Those parts are not visited, so merging @m@ entries with @n@ takes time in @m *
-- log (n / m + 1)@.
mergeWithKey ::
  forall k a b c.
  Ord k =>
  (k -> a -> b -> Maybe c) ->
  (Map k a -> Map k c) ->
  (Map k b -> Map k c) ->
  Map k a ->
  Map k b ->
  Map k c
mergeWithKey both onlyFirst onlySecond = go
  where
    go :: Map k a -> Map k b -> Map k c
    go Leaf second = onlySecond second
    go first Leaf = onlyFirst first
    go (Node _ key x left right) second = case splitAround key second of
      Split below found above ->
        let !merged = case found of
              Just y -> both key x y
              Nothing -> case onlyFirst (singleton key x) of
                Node _ _ kept _ _ -> Just kept
                Leaf -> Nothing
            !lower = go left below
            !upper = go right above
         in linkMaybe key merged lower upper

-- | Prefers the entries of the first.
union :: Ord k => Map k a -> Map k a -> Map k a
union = mergeWithKey (\_ x _ -> Just x) id id

-- * Visiting

foldrWithKey :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey _ end Leaf = end
foldrWithKey f end (Node _ key value left right) =
  foldrWithKey f (f key value (foldrWithKey f end right)) left

foldrWithKey' :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey' _ !end Leaf = end
foldrWithKey' f end (Node _ key value left right) =
  let !later = foldrWithKey' f end right in foldrWithKey' f (f key value later) left

foldlWithKey :: (a -> k -> b -> a) -> a -> Map k b -> a
foldlWithKey _ start Leaf = start
foldlWithKey f start (Node _ key value left right) =
  foldlWithKey f (f (foldlWithKey f start left) key value) right

foldlWithKey' :: (a -> k -> b -> a) -> a -> Map k b -> a
foldlWithKey' _ !start Leaf = start
foldlWithKey' f start (Node _ key value left right) =
  let !earlier = foldlWithKey' f start left in foldlWithKey' f (f earlier key value) right

foldMapWithKey :: Monoid m => (k -> a -> m) -> Map k a -> m
foldMapWithKey _ Leaf = mempty
foldMapWithKey f (Node 1 key value _ _) = f key value
foldMapWithKey f (Node _ key value left right) =
  foldMapWithKey f left <> f key value <> foldMapWithKey f right

toAscList :: Map k a -> [(k, a)]
toAscList = foldrWithKey (\key value rest -> (key, value) : rest) []

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey _ Leaf = Leaf
mapWithKey f (Node count key value left right) =
  Node count key (f key value) (mapWithKey f left) (mapWithKey f right)

traverseWithKey :: Applicative t => (k -> a -> t b) -> Map k a -> t (Map k b)
traverseWithKey _ Leaf = pure Leaf
traverseWithKey f (Node 1 key value _ _) = singleton key <$> f key value
traverseWithKey f (Node count key value left right) =
  liftA2 (flip (Node count key)) (traverseWithKey f left) (f key value) <*> traverseWithKey f right

-- * Instances

instance (Eq k, Eq a) => Eq (Map k a) where
  (==) = eq2

instance (Ord k, Ord a) => Ord (Map k a) where
  compare one other = compare (toAscList one) (toAscList other)

instance (Show k, Show a) => Show (Map k a) where
  showsPrec context = showApplied "fromList" context . toAscList

instance (Ord k, Read k, Read a) => Read (Map k a) where
  readPrec = readApplied "fromList" fromList
  readListPrec = readListPrecDefault

instance Ord k => Semigroup (Map k a) where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Ord k => Monoid (Map k a) where
  mempty = Leaf
  mconcat = Foldable.foldl' union Leaf

instance Functor (Map k) where
  fmap f = mapWithKey (const f)

instance Foldable (Map k) where
  foldMap f = foldMapWithKey (const f)
  foldr f = foldrWithKey (const f)
  foldr' f = foldrWithKey' (const f)
  foldl f = foldlWithKey (\acc _ -> f acc)
  foldl' f = foldlWithKey' (\acc _ -> f acc)
  length = size
  null tree = size tree == 0
  maximum = maximum . valuesFor "maximum (for Data.Map)"
  minimum = minimum . valuesFor "minimum (for Data.Map)"

-- | The values, of which the named function needs at least one.
valuesFor :: String -> Map k a -> [a]
valuesFor function Leaf = errorWithoutStackTrace ("Data.Foldable." ++ function ++ ": empty map")
valuesFor _ tree = Foldable.toList tree

instance Traversable (Map k) where
  traverse f = traverseWithKey (const f)

instance Eq2 Map where
  liftEq2 sameKey sameValue one other =
    size one == size other && liftEq (liftEq2 sameKey sameValue) (toAscList one) (toAscList other)

instance Ord2 Map where
  liftCompare2 keyOrder valueOrder one other =
    liftCompare (liftCompare2 keyOrder valueOrder) (toAscList one) (toAscList other)

instance Show2 Map where
  liftShowsPrec2 key keys value values context =
    showsUnaryWith (const (liftShowList2 key keys value values)) "fromList" context . toAscList

instance Eq k => Eq1 (Map k) where
  liftEq = liftEq2 (==)

instance Ord k => Ord1 (Map k) where
  liftCompare = liftCompare2 compare

instance Show k => Show1 (Map k) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance (Ord k, Read k) => Read1 (Map k) where
  liftReadPrec value values =
    readData (readUnaryWith (liftReadListPrec value values) "fromList" fromList)

instance Bifoldable Map where
  bifoldMap f g = foldMapWithKey (\key value -> f key <> g value)
  bifoldr f g = foldrWithKey (\key value -> f key . g value)

instance Ord k => IsList (Map k a) where
  type Item (Map k a) = (k, a)
  fromList = fromList
  toList = toAscList

instance (Data k, Data a, Ord k) => Data (Map k a) where
  gfoldl apply start items = start fromList `apply` toAscList items
  gunfold apply start _ = apply (start fromList)
  toConstr = listConstructor
  dataTypeOf _ = listType "Data.Map.Internal.Map" "fromList"
