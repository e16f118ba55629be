-- | Finite sequences, which are quick to index, cut and join. Meant to be imported qualified.
module Data.Sequence
  ( Seq, empty, singleton, (<|), (|>), (><), fromList, fromFunction, fromArray
  , replicate, replicateA, replicateM, cycleTaking, iterateN, unfoldr, unfoldl
  , null, length, ViewL (..), viewl, ViewR (..), viewr
  , lookup, (!?), index, adjust, adjust', update, take, drop, insertAt, deleteAt, splitAt, tails, inits, chunksOf
  , takeWhileL, takeWhileR, dropWhileL, dropWhileR, spanl, spanr, breakl, breakr, partition, filter
  , elemIndexL, elemIndicesL, elemIndexR, elemIndicesR, findIndexL, findIndicesL, findIndexR, findIndicesR
  , foldMapWithIndex, foldlWithIndex, foldrWithIndex, mapWithIndex, traverseWithIndex
  , scanl, scanl1, scanr, scanr1, reverse, intersperse
  , sort, sortBy, sortOn, unstableSort, unstableSortBy, unstableSortOn
  , zip, zipWith, zip3, zipWith3, zip4, zipWith4, unzip, unzipWith
  ) where

import Control.Monad qualified as Monad
import Control.Monad.Zip (munzip, mzipWith)
import Data.Array (Array, Ix, elems)
import Data.Foldable qualified as Foldable
import Data.List qualified as List
import Data.Map.Lazy qualified as Map
import Data.Maybe (fromMaybe, listToMaybe)
import Dicta.Map.Tree (Map (..), link, node, size)
import Dicta.Seq
import Prelude hiding
  ( drop, filter, length, lookup, null, replicate, reverse, scanl, scanl1, scanr, scanr1, splitAt, take, unzip, zip
  , zip3, zipWith, zipWith3
  )

infixl 9 !?
infixr 5 <|, :<
infixl 5 |>, :>

asList :: ([a] -> [b]) -> Seq a -> Seq b
asList f = fromList . f . toList

-- * Building

fromFunction :: Int -> (Int -> a) -> Seq a
fromFunction count f
  | count < 0 = errorWithoutStackTrace "Data.Sequence.fromFunction called with negative len"
  | otherwise = fromList (map f [0 .. count - 1])

fromArray :: Ix i => Array i a -> Seq a
fromArray = fromList . elems

-- | The two halves are shared, so this takes logarithmic time.
replicate :: Int -> a -> Seq a
replicate count x = Seq (copies (counted "replicate" count))
  where
    copies 0 = Leaf
    copies n = let half = copies ((n - 1) `quot` 2) in node () x half (if odd n then half else link () x Leaf half)

replicateA, replicateM :: Applicative f => Int -> f a -> f (Seq a)
replicateA count = fmap fromList . Monad.replicateM (counted "replicateA" count)
replicateM = replicateA

iterateN :: Int -> (a -> a) -> a -> Seq a
iterateN count next = fromList . List.take (counted "iterateN" count) . iterate next

counted :: String -> Int -> Int
counted function count
  | count < 0 = errorWithoutStackTrace (function ++ " takes a nonnegative integer argument")
  | otherwise = count

cycleTaking :: Int -> Seq a -> Seq a
cycleTaking count = asList (List.take count . cycle)

unfoldr :: (b -> Maybe (a, b)) -> b -> Seq a
unfoldr step = fromList . List.unfoldr step

unfoldl :: (b -> Maybe (b, a)) -> b -> Seq a
unfoldl step = reverse . unfoldr (fmap (\(next, x) -> (x, next)) . step)

-- * Ends

null :: Seq a -> Bool
null = Foldable.null

length :: Seq a -> Int
length = Foldable.length

(<|) :: a -> Seq a -> Seq a
x <| Seq tree = Seq (link () x Leaf tree)

(|>) :: Seq a -> a -> Seq a
Seq tree |> x = Seq (link () x tree Leaf)

data ViewL a = EmptyL | a :< Seq a
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

data ViewR a = EmptyR | Seq a :> a
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

viewl :: Seq a -> ViewL a
viewl (Seq tree) = maybe EmptyL (\((_, x), rest) -> x :< Seq rest) (Map.minViewWithKey tree)

viewr :: Seq a -> ViewR a
viewr (Seq tree) = maybe EmptyR (\((_, x), rest) -> Seq rest :> x) (Map.maxViewWithKey tree)

-- * By position

has :: Seq a -> Int -> Bool
items `has` position = 0 <= position && position < length items

lookup :: Int -> Seq a -> Maybe a
lookup position items@(Seq tree)
  | items `has` position, (_, x) <- Map.elemAt position tree = Just x
  | otherwise = Nothing

(!?) :: Seq a -> Int -> Maybe a
(!?) = flip lookup

index :: Seq a -> Int -> a
index items position =
  fromMaybe (errorWithoutStackTrace ("index out of bounds in call to: Data.Sequence.index " ++ show position)) $
    items !? position

-- | Replaces or removes an element. A position outside the sequence changes nothing.
change :: (a -> Maybe a) -> Int -> Seq a -> Seq a
change f position items@(Seq tree) = if items `has` position then Seq (Map.updateAt (const f) position tree) else items

adjust, adjust' :: (a -> a) -> Int -> Seq a -> Seq a
adjust f = change (Just . f)
adjust' f = change (\x -> Just $! f x)

update, insertAt :: Int -> a -> Seq a -> Seq a
update position x = change (\_ -> Just x) position
insertAt position x (Seq tree) = Seq (link () x (Map.take position tree) (Map.drop position tree))

take, drop, deleteAt :: Int -> Seq a -> Seq a
take count (Seq tree) = Seq (Map.take count tree)
drop count (Seq tree) = Seq (Map.drop count tree)
deleteAt = change (const Nothing)

splitAt :: Int -> Seq a -> (Seq a, Seq a)
splitAt count items = (take count items, drop count items)

tails, inits :: Seq a -> Seq (Seq a)
tails items = fromFunction (length items + 1) (`drop` items)
inits items = fromFunction (length items + 1) (`take` items)

chunksOf :: Int -> Seq a -> Seq (Seq a)
chunksOf width items
  | width <= 0 && not (null items) = errorWithoutStackTrace "Data.Sequence.chunksOf: the width is not positive"
  | otherwise = unfoldr (\rest -> if null rest then Nothing else Just (splitAt width rest)) items

-- * By a test

-- | Each gives first the part at the end where it starts.
spanl, spanr, breakl, breakr, partition :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
spanl holds = breakl (not . holds)
spanr holds = breakr (not . holds)
breakl stop items = splitAt (fromMaybe (length items) (findIndexL stop items)) items
breakr stop items = let cut = maybe 0 (+ 1) (findIndexR stop items) in (drop cut items, take cut items)
partition holds (Seq tree) = case Map.partition holds tree of (yes, no) -> (Seq yes, Seq no)

takeWhileL, takeWhileR, dropWhileL, dropWhileR, filter :: (a -> Bool) -> Seq a -> Seq a
takeWhileL holds = fst . spanl holds
takeWhileR holds = fst . spanr holds
dropWhileL holds = snd . spanl holds
dropWhileR holds = snd . spanr holds
filter keep (Seq tree) = Seq (Map.filter keep tree)

findIndicesL, findIndicesR :: (a -> Bool) -> Seq a -> [Int]
findIndicesL holds = List.findIndices holds . toList
findIndicesR holds items = map (length items - 1 -) (List.findIndices holds (foldl (flip (:)) [] items))

findIndexL, findIndexR :: (a -> Bool) -> Seq a -> Maybe Int
findIndexL holds = listToMaybe . findIndicesL holds
findIndexR holds = listToMaybe . findIndicesR holds

elemIndicesL, elemIndicesR :: Eq a => a -> Seq a -> [Int]
elemIndicesL = findIndicesL . (==)
elemIndicesR = findIndicesR . (==)

elemIndexL, elemIndexR :: Eq a => a -> Seq a -> Maybe Int
elemIndexL = findIndexL . (==)
elemIndexR = findIndexR . (==)

-- * Every element

mapWithIndex :: forall a b. (Int -> a -> b) -> Seq a -> Seq b
mapWithIndex f (Seq tree) = Seq (go 0 tree)
  where
    go :: Int -> Map () a -> Map () b
    go !_ Leaf = Leaf
    go before (Node count _ x left right) =
      let position = before + size left in Node count () (f position x) (go before left) (go (position + 1) right)

foldMapWithIndex :: Monoid m => (Int -> a -> m) -> Seq a -> m
foldMapWithIndex f = Foldable.fold . mapWithIndex f

foldlWithIndex :: (b -> Int -> a -> b) -> b -> Seq a -> b
foldlWithIndex f start = foldl (uncurry . f) start . mapWithIndex (,)

foldrWithIndex :: (Int -> a -> b -> b) -> b -> Seq a -> b
foldrWithIndex f end = foldr ($) end . mapWithIndex f

traverseWithIndex :: Applicative f => (Int -> a -> f b) -> Seq a -> f (Seq b)
traverseWithIndex f = sequenceA . mapWithIndex f

scanl :: (a -> b -> a) -> a -> Seq b -> Seq a
scanl f = asList . List.scanl f

scanr :: (a -> b -> b) -> b -> Seq a -> Seq b
scanr f = asList . List.scanr f

scanl1, scanr1 :: (a -> a -> a) -> Seq a -> Seq a
scanl1 = asList . List.scanl1
scanr1 = asList . List.scanr1

reverse :: Seq a -> Seq a
reverse = asList List.reverse

intersperse :: a -> Seq a -> Seq a
intersperse = asList . List.intersperse

-- * Sorting, which is always stable

sort, unstableSort :: Ord a => Seq a -> Seq a
sort = asList List.sort
unstableSort = sort

sortBy, unstableSortBy :: (a -> a -> Ordering) -> Seq a -> Seq a
sortBy = asList . List.sortBy
unstableSortBy = sortBy

sortOn, unstableSortOn :: Ord b => (a -> b) -> Seq a -> Seq a
sortOn = asList . List.sortOn
unstableSortOn = sortOn

-- * Zips

zip :: Seq a -> Seq b -> Seq (a, b)
zip = zipWith (,)

zip3 :: Seq a -> Seq b -> Seq c -> Seq (a, b, c)
zip3 = zipWith3 (,,)

zip4 :: Seq a -> Seq b -> Seq c -> Seq d -> Seq (a, b, c, d)
zip4 = zipWith4 (,,,)

zipWith :: (a -> b -> c) -> Seq a -> Seq b -> Seq c
zipWith = mzipWith

zipWith3 :: (a -> b -> c -> d) -> Seq a -> Seq b -> Seq c -> Seq d
zipWith3 f as = zipWith ($) . zipWith f as

zipWith4 :: (a -> b -> c -> d -> e) -> Seq a -> Seq b -> Seq c -> Seq d -> Seq e
zipWith4 f as bs = zipWith ($) . zipWith3 f as bs

unzip :: Seq (a, b) -> (Seq a, Seq b)
unzip = munzip

unzipWith :: (a -> (b, c)) -> Seq a -> (Seq b, Seq c)
unzipWith f = unzip . fmap f
