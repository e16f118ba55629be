-- | Removing duplicates from a list, in less than quadratic time.
module Data.Containers.ListUtils (nubOrd, nubOrdOn, nubInt, nubIntOn) where

import Data.Set qualified as Set

nubOrd :: Ord a => [a] -> [a]
nubOrd = nubOrdOn id

nubOrdOn :: Ord b => (a -> b) -> [a] -> [a]
nubOrdOn keyOf = go Set.empty
  where
    go _ [] = []
    go seen (x : xs) =
      let key = keyOf x
       in if Set.member key seen then go seen xs else x : go (Set.insert key seen) xs

nubInt :: [Int] -> [Int]
nubInt = nubOrd

nubIntOn :: (a -> Int) -> [a] -> [a]
nubIntOn = nubOrdOn
