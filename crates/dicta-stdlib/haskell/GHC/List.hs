-- | The functions on lists, with none generalised to other structures.
module GHC.List
  ( List, (++), head, last, tail, init, uncons, unsnoc, (!!), (!?), null, length, map, filter
  , reverse, lookup, elem, notElem, errorEmptyList, build, augment
  , foldr, foldr', foldr1, foldl, foldl', foldl1, foldl1', scanl, scanl', scanl1, scanr, scanr1
  , concat, concatMap, and, or, any, all, sum, product, maximum, minimum
  , iterate, iterate', repeat, replicate, cycle
  , take, drop, splitAt, takeWhile, dropWhile, span, break
  , zip, zip3, zipWith, zipWith3, unzip, unzip3
  ) where

import Data.Foldable qualified as Any
import Data.List (List, foldl1', iterate', scanl', uncons, unsnoc, (!?))
import Dicta.Base
import Dicta.Hints (augment, build)
import Dicta.List
import Dicta.List.Fold (emptyListAt)
import Prelude ()

infix 4 `elem`, `notElem`

errorEmptyList :: HasCallStack => String -> a
errorEmptyList = emptyListAt currentCallStack

null :: [a] -> Bool
null = Any.null

length :: [a] -> Int
length = Any.length

elem, notElem :: Eq a => a -> [a] -> Bool
elem = Any.elem
notElem = Any.notElem

foldr, foldr' :: (a -> b -> b) -> b -> [a] -> b
foldr = Any.foldr
foldr' = Any.foldr'

foldl, foldl' :: forall a b. (b -> a -> b) -> b -> [a] -> b
foldl = Any.foldl
foldl' = Any.foldl'

foldr1, foldl1 :: HasCallStack => (a -> a -> a) -> [a] -> a
foldr1 = Any.foldr1
foldl1 = Any.foldl1

concat :: [[a]] -> [a]
concat = Any.concat

concatMap :: (a -> [b]) -> [a] -> [b]
concatMap = Any.concatMap

and, or :: [Bool] -> Bool
and = Any.and
or = Any.or

any, all :: (a -> Bool) -> [a] -> Bool
any = Any.any
all = Any.all

sum, product :: Num a => [a] -> a
sum = Any.sum
product = Any.product

maximum, minimum :: (Ord a, HasCallStack) => [a] -> a
maximum = Any.maximum
minimum = Any.minimum
