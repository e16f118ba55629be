-- | "Data.List" with none of its functions generalised to other structures.
module GHC.OldList
  ( module Data.List, module GHC.List, find, maximumBy, minimumBy, mapAccumL, mapAccumR
  ) where

import Data.List hiding
  ( List, all, and, any, concat, concatMap, elem, find, foldl, foldl', foldl1, foldr, foldr1
  , isSubsequenceOf, length, mapAccumL, mapAccumR, maximum, maximumBy, minimum, minimumBy, notElem
  , null, or, product, sum
  )
import Data.List qualified as Any
import GHC.List hiding (List, augment, build, errorEmptyList, foldr')
import Prelude (Bool, Maybe, Ordering)

find :: (a -> Bool) -> [a] -> Maybe a
find = Any.find

maximumBy, minimumBy :: (a -> a -> Ordering) -> [a] -> a
maximumBy = Any.maximumBy
minimumBy = Any.minimumBy

mapAccumL, mapAccumR :: (s -> a -> (s, b)) -> s -> [a] -> (s, [b])
mapAccumL = Any.mapAccumL
mapAccumR = Any.mapAccumR
