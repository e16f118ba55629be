-- Backtracking in the list monad: sudoku, queens, a word sum and the countdown game.
-- benchmark: 10
{-# LANGUAGE MultiWayIf #-}
module Main (main) where

import Control.Monad
import Control.Monad.State
import Data.Bits
import Data.Char (digitToInt, intToDigit)
import Data.IntMap (IntMap)
import Data.IntMap qualified as IntMap
import Data.List
import Data.Ord (comparing)
import System.Environment (getArgs)

-- For each cell, the digits still possible there, as bits.
type Board = IntMap Int

peers :: IntMap [Int]
peers = IntMap.fromList [(a, [b | b <- cells, a /= b, related a b]) | a <- cells]
  where
    cells = [0 .. 80]
    related a b = any (\unit -> unit a == unit b) [(`div` 9), (`mod` 9), \c -> c `div` 27 * 3 + c `mod` 9 `div` 3]

assign :: Board -> Int -> Int -> Maybe Board
assign board cell digit = do
  guard (testBit (board IntMap.! cell) digit)
  foldM strike (IntMap.insert cell (bit digit) board) (peers IntMap.! cell)
  where
    strike current peer =
      let before = current IntMap.! peer
          after = clearBit before digit
       in if | after == before -> Just current
             | after == 0 -> Nothing
             | popCount after == 1 -> assign current peer (countTrailingZeros after)
             | otherwise -> Just (IntMap.insert peer after current)

solutions :: Board -> [Board]
solutions board = case IntMap.toList (IntMap.filter ((> 1) . popCount) board) of
  [] -> [board]
  open -> do
    let (cell, options) = minimumBy (comparing (popCount . snd)) open
    Just next <- [assign board cell digit | digit <- [1 .. 9], testBit options digit]
    solutions next

sudoku :: String -> [String]
sudoku clues = maybe [] (map render . solutions) (foldM place blank (zip [0 ..] clues))
  where
    blank = IntMap.fromList [(cell, 0x3fe) | cell <- [0 .. 80]]
    place board (_, '.') = Just board
    place board (cell, c) = assign board cell (digitToInt c)
    render = unlines . unfoldr row . map (intToDigit . countTrailingZeros) . IntMap.elems
    row digits = guard (not (null digits)) >> pure (splitAt 9 digits)

queens :: Int -> [[Int]]
queens n = foldM place [] [1 .. n]
  where
    place placed _ = [column : placed | column <- [1 .. n], and (zipWith (safe column) [1 ..] placed)]
    safe column distance other = column /= other && abs (column - other) /= distance

-- Draws a digit that has not been used yet.
draw :: StateT [Int] [] Int
draw = StateT (\digits -> [(digit, delete digit digits) | digit <- digits])

sendMoreMoney :: [(Int, Int, Int)]
sendMoreMoney = flip evalStateT [0 .. 9] $ do
  [d, e, y] <- replicateM 3 draw
  guard ((d + e) `mod` 10 == y)
  [n, r] <- replicateM 2 draw
  guard ((number [n, d] + number [r, e]) `mod` 100 == number [e, y])
  [s, m, o] <- replicateM 3 draw
  let (send, more, money) = (number [s, e, n, d], number [m, o, r, e], number [m, o, n, e, y])
  guard (s > 0 && m > 0 && send + more == money)
  pure (send, more, money)
  where
    number = foldl' ((+) . (10 *)) 0

data Sum = Plain Int | Sum :+ Sum | Sum :- Sum | Sum :* Sum | Sum :/ Sum
  deriving (Show)

infixl 6 :+, :-
infixl 7 :*, :/

results :: [Int] -> [(Sum, Int)]
results [n] = [(Plain n, n)]
results numbers = do
  (left, right) <- tail (init (zip (inits numbers) (tails numbers)))
  (a, x) <- results left
  (b, y) <- results right
  msum
    [ (a :+ b, x + y) <$ guard (x <= y)
    , (a :- b, x - y) <$ guard (x > y)
    , (a :* b, x * y) <$ guard (1 < x && x <= y)
    , (a :/ b, x `div` y) <$ guard (y > 1 && x `mod` y == 0)
    ]

countdown :: Int -> [Int] -> [Sum]
countdown target numbers =
  [way | chosen@(_ : _) <- subsequences numbers >>= permutations, (way, value) <- results chosen, value == target]

main :: IO ()
main = do
  arguments <- getArgs
  let n = case arguments of
        [size] -> read size
        _ -> 6
  mapM_ putStr (sudoku "..3.2.6..9..3.5..1..18.64....81.29..7.......8..67.82....26.95..8..2.3..9..5.1.3..")
  print (length (sudoku (replicate 2 '1' ++ replicate 79 '.')))
  print (length (queens n), head (queens n))
  print sendMoreMoney
  let ways = countdown 765 (take (n `div` 2 + 1) [50, 25, 10, 1, 7, 3])
  print (length ways, take 1 (countdown 265 [1, 5, 10, 25]))
