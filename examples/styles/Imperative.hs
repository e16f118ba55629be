-- A contest solution: numbers from standard input, and algorithms that update arrays in place.
{-# LANGUAGE Haskell2010, FlexibleContexts #-}
module Main (main) where

import Control.Monad
import Control.Monad.ST
import Data.Array.IO
import Data.Array.ST
import Data.Array.Unboxed
import Data.Bits
import Data.IORef
import Data.STRef
import System.IO
import Text.Printf

quicksort :: [Int] -> [Int]
quicksort values = elems $ runSTUArray $ do
  cells <- newListArray (0, length values - 1) values
  let swap i j = do { x <- readArray cells i; readArray cells j >>= writeArray cells i; writeArray cells j x }
      sortBetween low high = when (low < high) $ do
        pivot <- readArray cells high
        border <- newSTRef low
        forM_ [low .. high - 1] $ \i -> do
          x <- readArray cells i
          when (x < pivot) $ readSTRef border >>= swap i >> modifySTRef' border (+ 1)
        middle <- readSTRef border
        swap middle high
        sortBetween low (middle - 1)
        sortBetween (middle + 1) high
  getBounds cells >>= uncurry sortBetween
  return cells

-- Counts with a Fenwick tree.
inversions :: [Int] -> Int
inversions values = runST $ do
  let top = maximum values
  tree <- newArray (1, top) 0 :: ST s (STUArray s Int Int)
  fmap sum . forM (reverse values) $ \x -> do
    smaller <- mapM (readArray tree) (takeWhile (> 0) (iterate (\i -> i - i .&. (-i)) (x - 1)))
    forM_ (takeWhile (<= top) (iterate (\i -> i + i .&. (-i)) x)) $ \i -> readArray tree i >>= writeArray tree i . succ
    return $! sum smaller

shortestPaths :: Int -> [[Int]] -> IO (UArray (Int, Int) Double)
shortestPaths size edges = do
  distance <- newArray ((1, 1), (size, size)) (1 / 0) :: IO (IOUArray (Int, Int) Double)
  forM_ [1 .. size] $ \i -> writeArray distance (i, i) 0
  sequence_ [writeArray distance (a, b) (fromIntegral cost) | [a, b, cost] <- edges]
  forM_ (range ((1, 1, 1), (size, size, size))) $ \(via, a, b) -> do
    detour <- liftM2 (+) (readArray distance (a, via)) (readArray distance (via, b))
    readArray distance (a, b) >>= writeArray distance (a, b) . min detour
  freeze distance

while :: IO Bool -> IO () -> IO ()
while test body = test >>= flip when (body >> while test body)

main :: IO ()
main = do
  hSetBuffering stdout NoBuffering
  let numbers = fmap (map read . words) getLine
  [size, count] <- numbers
  paths <- replicateM count numbers >>= shortestPaths size
  forM_ [1 .. size] $ \a -> putStrLn (concat [printf "%9.1f" (paths ! (a, b)) | b <- [1 .. size]])
  cases <- newIORef (0 :: Int)
  while (fmap not isEOF) $ do
    values <- numbers
    number <- atomicModifyIORef' cases (\n -> (n + 1, n + 1))
    printf "Case #%d: %d inversions in %s\n" number (inversions values) (unwords (map show (quicksort values)))
