{-# LANGUAGE NoImplicitPrelude #-}

-- | The Prelude's functions that work on lists only.
module Dicta.List where

import Dicta.Base
import Dicta.List.Fold

infixl 9 !!

-- * Ends

head :: HasCallStack => [a] -> a
head (x : _) = x
head [] = emptyListAt currentCallStack "head"

tail :: HasCallStack => [a] -> [a]
tail (_ : xs) = xs
tail [] = emptyListAt currentCallStack "tail"

last :: HasCallStack => [a] -> a
last [] = emptyListAt currentCallStack "last"
last (first : rest) = go first rest
  where
    go x [] = x
    go _ (y : ys) = go y ys

init :: HasCallStack => [a] -> [a]
init [] = emptyListAt currentCallStack "init"
init (first : rest) = go first rest
  where
    go _ [] = []
    go x (y : ys) = x : go y ys

(!!) :: HasCallStack => [a] -> Int -> a
list !! position
  | position < 0 = errorAt currentCallStack "Prelude.!!: negative index"
  | otherwise = go list position
  where
    go :: [b] -> Int -> b
    go [] !_ = errorAt currentCallStack "Prelude.!!: index too large"
    go (x : xs) n = if n == 0 then x else go xs (n - 1)

-- * Searching

filter :: (a -> Bool) -> [a] -> [a]
filter _ [] = []
filter keep (x : xs) = if keep x then x : filter keep xs else filter keep xs

lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup key = go
  where
    go [] = Nothing
    go ((candidate, value) : rest) = if key == candidate then Just value else go rest

reverse :: [a] -> [a]
reverse xs = reverseOnto xs []

reverseOnto :: [a] -> [a] -> [a]
reverseOnto [] done = done
reverseOnto (x : xs) done = reverseOnto xs (x : done)

-- * Scans

scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f acc list =
  acc : case list of
    [] -> []
    x : xs -> scanl f (f acc x) xs

scanl1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 f (x : xs) = scanl f x xs

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ end [] = [end]
scanr f end (x : xs) = let later = scanr f end xs in f x (newest later) : later

scanr1 :: (a -> a -> a) -> [a] -> [a]
scanr1 _ [] = []
scanr1 _ [x] = [x]
scanr1 f (x : xs) = let later = scanr1 f xs in f x (newest later) : later

-- | The first of the results of a scan, which are never empty.
newest :: [a] -> a
newest (x : _) = x
newest [] = emptyList "head"

-- * Repetition

iterate :: (a -> a) -> a -> [a]
iterate next x = x : iterate next (next x)

repeat :: a -> [a]
repeat x = let ring = x : ring in ring

replicate :: Int -> a -> [a]
replicate n x = if n <= 0 then [] else x : replicate (n - 1) x

cycle :: HasCallStack => [a] -> [a]
cycle [] = emptyListAt currentCallStack "cycle"
cycle xs = let ring = xs ++ ring in ring

-- * Prefixes

take :: Int -> [a] -> [a]
take n _ | n <= 0 = []
take _ [] = []
take n (x : xs) = x : take (n - 1) xs

drop :: Int -> [a] -> [a]
drop n xs | n <= 0 = xs
drop _ [] = []
drop n (_ : xs) = drop (n - 1) xs

splitAt :: Int -> [a] -> ([a], [a])
splitAt n xs | n <= 0 = ([], xs)
splitAt _ [] = ([], [])
splitAt n (x : xs) = let (front, back) = splitAt (n - 1) xs in (x : front, back)

takeWhile :: (a -> Bool) -> [a] -> [a]
takeWhile keep (x : xs) | keep x = x : takeWhile keep xs
takeWhile _ _ = []

dropWhile :: (a -> Bool) -> [a] -> [a]
dropWhile skip (x : xs) | skip x = dropWhile skip xs
dropWhile _ rest = rest

span :: (a -> Bool) -> [a] -> ([a], [a])
span keep (x : xs) | keep x = let (front, back) = span keep xs in (x : front, back)
span _ rest = ([], rest)

break :: (a -> Bool) -> [a] -> ([a], [a])
break stop (x : xs) | not (stop x) = let (front, back) = break stop xs in (x : front, back)
break _ rest = ([], rest)

-- * Zips

zip :: [a] -> [b] -> [(a, b)]
zip (x : xs) (y : ys) = (x, y) : zip xs ys
zip _ _ = []

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 = zipWith3 (,,)

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f (x : xs) (y : ys) = f x y : zipWith f xs ys
zipWith _ _ _ = []

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f (x : xs) (y : ys) (z : zs) = f x y z : zipWith3 f xs ys zs
zipWith3 _ _ _ _ = []

unzip :: [(a, b)] -> ([a], [b])
unzip [] = ([], [])
unzip ((x, y) : rest) = let (xs, ys) = unzip rest in (x : xs, y : ys)

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 [] = ([], [], [])
unzip3 ((x, y, z) : rest) = let (xs, ys, zs) = unzip3 rest in (x : xs, y : ys, z : zs)
