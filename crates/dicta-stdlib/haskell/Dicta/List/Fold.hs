{-# LANGUAGE NoImplicitPrelude #-}

-- | Folds over lists, for the @Foldable@ instance and for the modules that lie below that class.
module Dicta.List.Fold where

import Dicta.Base

-- | The failure of the named Prelude function on an empty list.
emptyList :: String -> a
emptyList = emptyListAt emptyCallStack

emptyListAt :: CallStack -> String -> a
emptyListAt stack function = errorAt stack ("Prelude." ++ function ++ ": empty list")

foldrList :: (a -> b -> b) -> b -> [a] -> b
foldrList f end = go
  where
    go [] = end
    go (x : xs) = f x (go xs)

foldlList :: (b -> a -> b) -> b -> [a] -> b
foldlList f = go
  where
    go acc [] = acc
    go acc (x : xs) = go (f acc x) xs

foldlList' :: (b -> a -> b) -> b -> [a] -> b
foldlList' f = go
  where
    go !acc [] = acc
    go !acc (x : xs) = go (f acc x) xs

-- | Folds from the right, where the first argument stands for the elements that follow it.
foldrNonEmpty :: (a -> a -> a) -> a -> [a] -> a
foldrNonEmpty _ x [] = x
foldrNonEmpty f x (y : ys) = f x (foldrNonEmpty f y ys)

lengthList :: [a] -> Int
lengthList = go 0
  where
    go :: Int -> [b] -> Int
    go !count [] = count
    go !count (_ : xs) = go (count + 1) xs

anyList :: (a -> Bool) -> [a] -> Bool
anyList _ [] = False
anyList holds (x : xs) = holds x || anyList holds xs

elemList :: Eq a => a -> [a] -> Bool
elemList wanted = go
  where
    go [] = False
    go (x : xs) = wanted == x || go xs

concatMapList :: (a -> [b]) -> [a] -> [b]
concatMapList _ [] = []
concatMapList f (x : xs) = f x ++ concatMapList f xs
