-- Algorithms on mutable and lazy arrays: a sieve, quicksort, a knapsack and edit distance.
-- benchmark: 120000
module Main (main) where

import Control.Monad
import Control.Monad.ST
import Data.Array (Array)
import Data.Array.ST
import Data.Array.Unboxed
import Data.Bits (shiftL, shiftR, xor)
import Data.List (group, sort)
import Data.STRef
import Data.Word (Word32)
import System.Environment (getArgs)

sieve :: Int -> UArray Int Bool
sieve limit = runSTUArray $ do
  isPrime <- newArray (2, limit) True
  forM_ (takeWhile (\p -> p * p <= limit) [2 ..]) $ \p -> do
    unmarked <- readArray isPrime p
    when unmarked $ forM_ [p * p, p * p + p .. limit] $ \multiple -> writeArray isPrime multiple False
  return isPrime

randoms :: Word32 -> [Word32]
randoms = tail . iterate step
  where
    step = mix (`shiftL` 5) . mix (`shiftR` 17) . mix (`shiftL` 13)
    mix shifted x = x `xor` shifted x

quicksort :: forall a. Ord a => [a] -> [a]
quicksort items = runST $ do
  array <- newListArray (1, length items) items
  getBounds array >>= uncurry (between array)
  getElems array
  where
    between :: STArray s Int a -> Int -> Int -> ST s ()
    between array low high = when (low < high) $ do
      pivot <- readArray array high
      border <- newSTRef low
      forM_ [low .. high - 1] $ \i -> do
        item <- readArray array i
        when (item < pivot) $ do
          readSTRef border >>= swap array i
          modifySTRef' border (+ 1)
      middle <- readSTRef border
      swap array middle high
      between array low (middle - 1)
      between array (middle + 1) high

swap :: (MArray array e m, Ix i) => array i e -> i -> i -> m ()
swap array i j = do
  held <- readArray array i
  readArray array j >>= writeArray array i
  writeArray array j held

data Item = Item {label :: String, weight, worth :: !Int}

knapsack :: Int -> [Item] -> Int
knapsack capacity items = best ! capacity
  where
    best :: UArray Int Int
    best = runSTUArray $ do
      table <- newArray (0, capacity) 0
      forM_ items $ \item ->
        forM_ [capacity, capacity - 1 .. weight item] $ \room -> do
          with <- (+ worth item) <$> readArray table (room - weight item)
          without <- readArray table room
          writeArray table room (max with without)
      pure table

data Edit = Keep Char | Insert Char | Delete Char | Swap Char Char
  deriving (Eq, Show)

-- The table refers to itself, and laziness works out the order.
edits :: String -> String -> (Int, [Edit])
edits from to = reverse <$> table ! (m, n)
  where
    (m, n) = (length from, length to)
    xs = listArray (1, m) from :: UArray Int Char
    ys = listArray (1, n) to :: UArray Int Char
    table :: Array (Int, Int) (Int, [Edit])
    table = array ((0, 0), (m, n)) [(at, cell at) | at <- range ((0, 0), (m, n))]
    extend price edit at = let (cost, done) = table ! at in (cost + price, edit : done)
    cell (0, 0) = (0, [])
    cell (i, j) =
      foldr1 (\a b -> if fst a <= fst b then a else b) $
        [ if x == y then extend 0 (Keep x) (i - 1, j - 1) else extend 1 (Swap x y) (i - 1, j - 1)
        | i > 0, j > 0, let x = xs ! i; y = ys ! j
        ]
          ++ [extend 1 (Delete (xs ! i)) (i - 1, j) | i > 0]
          ++ [extend 1 (Insert (ys ! j)) (i, j - 1) | j > 0]

histogram :: [Word32] -> UArray Int Int
histogram values = accumArray (+) 0 (0, 7) [(fromIntegral (value `shiftR` 29), 1) | value <- values]

main :: IO ()
main = do
  size <- last . (1000 :) . map read <$> getArgs
  let primes = [p | (p, True) <- assocs (sieve (10 * size))]
      gaps = zipWith (-) (tail primes) primes
      values = take size (randoms 2463534242)
      items = [Item (show n) (fromIntegral (v `mod` 40) + 1) (fromIntegral (v `mod` 97)) | (n, v) <- zip [1 :: Int .. 40] values]
      letters = map (toEnum . (+ 97) . fromIntegral . (`mod` 4))
  print (length primes, last primes)
  print (maximum [(length run, head run) | run <- group (sort gaps)])
  print (quicksort values == sort values, take 3 (quicksort values))
  print (histogram values)
  print (knapsack (size `div` 10) items, map label (take 3 items))
  print (edits "kitten" "sitting")
  print (fst (edits (letters (take (size `div` 500) values)) (letters (take (size `div` 500) (randoms 7)))))
