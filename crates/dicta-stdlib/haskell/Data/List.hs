-- | Operations on lists.
module Data.List
  ( -- * Basics
    List, (++), head, last, tail, init, uncons, unsnoc, singleton, null, length

    -- * Transformations
  , map, reverse, intersperse, intercalate, transpose, subsequences, permutations

    -- * Folds
  , foldl, foldl', foldl1, foldl1', foldr, foldr1
  , concat, concatMap, and, or, any, all, sum, product, maximum, minimum, maximumBy, minimumBy

    -- * Building
  , scanl, scanl', scanl1, scanr, scanr1, mapAccumL, mapAccumR, iterate, iterate', repeat, replicate
  , cycle, unfoldr

    -- * Sublists
  , take, drop, splitAt, takeWhile, dropWhile, dropWhileEnd, span, break, stripPrefix, group
  , groupBy, inits, tails
  , isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf

    -- * Searching
  , elem, notElem, lookup, find, filter, partition, (!!), (!?), elemIndex, elemIndices, findIndex
  , findIndices

    -- * Zips
  , zip, zip3, zipWith, zipWith3, unzip, unzip3, module Dicta.List.Zip

    -- * Text
  , lines, words, unlines, unwords

    -- * Lists as sets
  , nub, nubBy, delete, deleteBy, (\\), deleteFirstsBy, union, unionBy, intersect, intersectBy

    -- * Ordered lists
  , sort, sortOn, sortBy, insert, insertBy

    -- * Counting in any integral type
  , genericLength, genericTake, genericDrop, genericSplitAt, genericIndex, genericReplicate
  ) where

import Data.Maybe (listToMaybe)
import Dicta.Base (HasCallStack, currentCallStack, List)
import Dicta.Foldable (find, maximumBy, minimumBy)
import Dicta.List.Fold (emptyListAt)
import Dicta.List.Zip
import Dicta.Traversable (mapAccumL, mapAccumR)

infixl 9 !?
infix 5 \\

uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (x : xs) = Just (x, xs)

unsnoc :: [a] -> Maybe ([a], a)
unsnoc [] = Nothing
unsnoc (x : xs) = Just (front, end)
  where
    (front, end) = maybe ([], x) (\ ~(middle, final) -> (x : middle, final)) (unsnoc xs)

singleton :: a -> [a]
singleton x = [x]

-- * Transformations

intersperse :: a -> [a] -> [a]
intersperse _ [] = []
intersperse separator (first : rest) = first : go rest
  where
    go [] = []
    go (x : xs) = separator : x : go xs

intercalate :: [a] -> [[a]] -> [a]
intercalate separator parts = concat (intersperse separator parts)

-- | Rows that run out are skipped.
transpose :: [[a]] -> [[a]]
transpose [] = []
transpose ([] : rows) = transpose rows
transpose ((x : xs) : rows) = (x : [y | y : _ <- rows]) : transpose (xs : [ys | _ : ys <- rows])

-- | In the order of binary counting, so that it works on an endless list.
subsequences :: [a] -> [[a]]
subsequences list = [] : nonEmpty list
  where
    nonEmpty [] = []
    nonEmpty (x : xs) = [x] : concatMap (\later -> [later, x : later]) (nonEmpty xs)

-- | Each element moves only after all arrangements of those before it, so that it works on an
-- endless list.
permutations :: [a] -> [[a]]
permutations list = list : moving [] list
  where
    moving :: [b] -> [b] -> [[b]]
    moving _ [] = []
    moving passed (x : after) =
      foldr (placeBeforeEach id) (moving (x : passed) after) (permutations passed)
      where
        placeBeforeEach _ [] others = others
        placeBeforeEach front back@(y : ys) others =
          front (x : back ++ after) : placeBeforeEach (front . (y :)) ys others

-- * Folding and building

foldl1' :: HasCallStack => (a -> a -> a) -> [a] -> a
foldl1' _ [] = emptyListAt currentCallStack "foldl1'"
foldl1' f (x : xs) = foldl' f x xs

scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' f !acc list =
  acc : case list of
    [] -> []
    x : xs -> scanl' f (f acc x) xs

iterate' :: (a -> a) -> a -> [a]
iterate' next x = let !following = next x in x : iterate' next following

unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr step seed = case step seed of
  Nothing -> []
  Just (x, next) -> x : unfoldr step next

-- * Sublists

dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd _ [] = []
dropWhileEnd skip (x : xs) =
  let kept = dropWhileEnd skip xs in if skip x && null kept then [] else x : kept

stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix [] rest = Just rest
stripPrefix (x : xs) (y : ys) | x == y = stripPrefix xs ys
stripPrefix _ _ = Nothing

group :: Eq a => [a] -> [[a]]
group = groupBy (==)

-- | Each element is compared with the first of its group.
groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _ [] = []
groupBy same (x : xs) = let (run, rest) = span (same x) xs in (x : run) : groupBy same rest

inits :: [a] -> [[a]]
inits list = [] : zipWith (\count _ -> take count list) [1 ..] list

tails :: [a] -> [[a]]
tails list =
  list : case list of
    [] -> []
    _ : rest -> tails rest

isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf [] _ = True
isPrefixOf _ [] = False
isPrefixOf (x : xs) (y : ys) = x == y && isPrefixOf xs ys

-- A scout runs ahead by the length of the suffix, so only that much of the list is held at a time.
isSuffixOf suffix list = launch suffix list
  where
    launch [] scout = follow scout list
    launch _ [] = False
    launch (_ : more) (_ : scout) = launch more scout
    follow (_ : scout) (_ : behind) = follow scout behind
    follow _ behind = suffix == behind

isInfixOf part list = any (isPrefixOf part) (tails list)

isSubsequenceOf [] _ = True
isSubsequenceOf _ [] = False
isSubsequenceOf wanted@(x : xs) (y : ys) = isSubsequenceOf (if x == y then xs else wanted) ys

-- * Searching

partition :: (a -> Bool) -> [a] -> ([a], [a])
partition _ [] = ([], [])
partition holds (x : xs) = if holds x then (x : yes, no) else (yes, x : no)
  where
    (yes, no) = partition holds xs

(!?) :: [a] -> Int -> Maybe a
list !? position = if position < 0 then Nothing else listToMaybe (drop position list)

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex wanted = findIndex (wanted ==)

elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices wanted = findIndices (wanted ==)

findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex holds = listToMaybe . findIndices holds

findIndices :: forall a. (a -> Bool) -> [a] -> [Int]
findIndices holds = go 0
  where
    go :: Int -> [a] -> [Int]
    go !_ [] = []
    go position (x : xs) = if holds x then position : go (position + 1) xs else go (position + 1) xs

-- * Lists as sets

nub :: Eq a => [a] -> [a]
nub = nubBy (==)

-- | The test is given the earlier element first.
nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same = go []
  where
    go _ [] = []
    go seen (x : xs) = if x `among` seen then go seen xs else x : go (x : seen) xs
    among _ [] = False
    among x (y : ys) = same y x || among x ys

delete :: Eq a => a -> [a] -> [a]
delete = deleteBy (==)

deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _ _ [] = []
deleteBy same unwanted (x : xs) = if same unwanted x then xs else x : deleteBy same unwanted xs

(\\), union, intersect :: Eq a => [a] -> [a] -> [a]
(\\) = deleteFirstsBy (==)
union = unionBy (==)
intersect = intersectBy (==)

deleteFirstsBy, unionBy, intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy same = foldl (\remaining unwanted -> deleteBy same unwanted remaining)
unionBy same xs ys = xs ++ deleteFirstsBy same (nubBy same ys) xs
intersectBy same xs ys = if null xs || null ys then [] else filter (\x -> any (same x) ys) xs

-- * Ordered lists

sort :: Ord a => [a] -> [a]
sort = sortBy compare

-- | Computes each key once.
sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn key list =
  map snd (sortBy (\(a, _) (b, _) -> compare a b) [(k, x) | x <- list, let !k = key x])

-- | A stable merge sort of the runs that are in order already, so sorted or reversed input takes
-- linear time. The merges are lazy, so the first element takes linear time too.
sortBy :: forall a. (a -> a -> Ordering) -> [a] -> [a]
sortBy order list = mergeRuns (runs list)
  where
    outOfOrder :: a -> a -> Bool
    outOfOrder x y = case order x y of
      GT -> True
      _ -> False

    runs :: [a] -> [[a]]
    runs (x : y : rest) = if outOfOrder x y then falling y [x] rest else rising y [x] rest
    runs short = [short]

    -- Both take the latest element of the run, and the earlier ones in reverse.
    rising, falling :: a -> [a] -> [a] -> [[a]]
    rising x earlier (y : rest) | not (outOfOrder x y) = rising y (x : earlier) rest
    rising x earlier rest = let !run = reverse (x : earlier) in run : runs rest
    falling x earlier (y : rest) | outOfOrder x y = falling y (x : earlier) rest
    falling x earlier rest = (x : earlier) : runs rest

    mergeRuns :: [[a]] -> [a]
    mergeRuns [sorted] = sorted
    mergeRuns several = mergeRuns (halve several)

    halve :: [[a]] -> [[a]]
    halve (first : second : rest) = let !merged = merge first second in merged : halve rest
    halve short = short

    merge :: [a] -> [a] -> [a]
    merge left@(x : xs) right@(y : ys) =
      if outOfOrder x y then y : merge left ys else x : merge xs right
    merge [] right = right
    merge left [] = left

insert :: Ord a => a -> [a] -> [a]
insert = insertBy compare

insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy order new (x : xs) | GT <- order new x = x : insertBy order new xs
insertBy _ new rest = new : rest

-- * Counting in any integral type

-- | Lazy in the sum, for the sake of lazy numbers.
genericLength :: Num i => [a] -> i
genericLength = foldr (\_ count -> 1 + count) 0

genericTake, genericDrop :: Integral i => i -> [a] -> [a]
genericTake n _ | n <= 0 = []
genericTake _ [] = []
genericTake n (x : xs) = x : genericTake (n - 1) xs
genericDrop n xs | n <= 0 = xs
genericDrop _ [] = []
genericDrop n (_ : xs) = genericDrop (n - 1) xs

genericSplitAt :: Integral i => i -> [a] -> ([a], [a])
genericSplitAt n xs | n <= 0 = ([], xs)
genericSplitAt _ [] = ([], [])
genericSplitAt n (x : xs) = let (front, back) = genericSplitAt (n - 1) xs in (x : front, back)

genericIndex :: Integral i => [a] -> i -> a
genericIndex [] _ = errorWithoutStackTrace "List.genericIndex: index too large."
genericIndex (x : xs) n
  | n == 0 = x
  | n > 0 = genericIndex xs (n - 1)
  | otherwise = errorWithoutStackTrace "List.genericIndex: negative argument."

genericReplicate :: Integral i => i -> a -> [a]
genericReplicate n x = genericTake n (repeat x)
