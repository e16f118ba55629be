-- Programs that need laziness: circular definitions, endless memo tables, and state that flows backwards.
module Main (main) where

import Control.Monad.Fix
import Data.Function (on)
import Data.IORef
import Data.List
import Data.Map qualified as Map

data Tree a = Leaf a | Fork (Tree a) (Tree a)
  deriving (Show, Functor, Foldable, Traversable)

-- One pass both finds the least leaf and puts it everywhere.
levelled :: Tree Int -> Tree Int
levelled tree = result
  where
    (least, result) = walk tree
    walk (Leaf x) = (x, Leaf least)
    walk (Fork l r) = let (a, l') = walk l; (b, r') = walk r in (min a b, Fork l' r')

hamming :: [Integer]
hamming = 1 : foldr1 merge [map (* p) hamming | p <- [2, 3, 5]]
  where
    merge left@(x : xs) right@(y : ys) = case compare x y of
      LT -> x : merge xs right
      EQ -> x : merge xs ys
      GT -> y : merge left ys
    merge xs ys = xs ++ ys

primes :: [Int]
primes = 2 : filter (\n -> all ((/= 0) . mod n) (takeWhile (\p -> p * p <= n) primes)) [3, 5 ..]

data Table a = Table a (Table a) (Table a)

memo :: (Integer -> a) -> Integer -> a
memo f = \n -> case descend n of Table x _ _ -> x
  where
    table = grow 1
    grow n = Table (f n) (grow (2 * n)) (grow (2 * n + 1))
    descend 1 = table
    descend n = case descend (n `div` 2) of Table _ l r -> if even n then l else r

-- Without the table this would take 2 ^ 80 steps.
fibonacci :: Integer -> Integer
fibonacci = memo (\n -> if n <= 2 then 1 else fibonacci (n - 1) + fibonacci (n - 2))

-- Each cell may look at the finished sheet.
loeb :: Functor f => f (f a -> a) -> f a
loeb cells = fix (\sheet -> fmap ($ sheet) cells)

newtype Backwards s a = Backwards {runBackwards :: s -> (a, s)}
  deriving (Functor)

instance Applicative (Backwards s) where
  pure x = Backwards (x,)
  f <*> x = f >>= (<$> x)

instance Monad (Backwards s) where
  first >>= next = Backwards $ \future ->
    let (x, past) = runBackwards first present
        (y, present) = runBackwards (next x) future
     in (y, past)

data Instruction = Label String | Jump String | Work

-- Jumps may go forwards, to a label that has not been seen yet.
assemble :: [Instruction] -> [String]
assemble program = concat code
  where
    ((_, labels), code) = mapAccumL step (0 :: Int, Map.empty) program
    step (at, seen) (Label name) = ((at, Map.insert name at seen), [])
    step (at, seen) (Jump name) = ((at + 1, seen), ["jump " ++ show (labels Map.! name)])
    step (at, seen) Work = ((at + 1, seen), ["work"])

data Ring = Ring Char (IORef Ring)

main :: IO ()
main = do
  let tree = Fork (Fork (Leaf 5) (Leaf 2)) (Leaf 7)
  print (levelled tree)
  print (take 12 hamming, hamming !! 1000, primes !! 500, fibonacci 80)
  print (loeb [const 1, succ . head, \sheet -> sheet !! 3 * 2, sum . take 2, length])
  print (runBackwards (traverse (\x -> Backwards (\later -> (later, later + x))) tree) 0)
  print (assemble [Label "top", Jump "end", Work, Jump "top", Label "end", Work])
  ring <- mfix (\start -> Ring 'a' <$> (newIORef . Ring 'b' =<< newIORef start))
  let letters :: Int -> Ring -> IO String
      letters n (Ring c next) = if n == 0 then pure "" else (c :) <$> (letters (n - 1) =<< readIORef next)
  letters 5 ring >>= putStrLn
  let runs = 1 : 2 : drop 2 (concat (zipWith replicate runs (cycle [1, 2])))
  print (take 15 runs, map length (take 5 (groupBy ((==) `on` (`div` 10)) primes)))
