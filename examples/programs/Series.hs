-- Exact arithmetic: digits of pi, power series as lazy lists, matrices, dual numbers and modular powers.
-- benchmark: 4000
module Main (main) where

import Data.Complex
import Data.List (transpose, unfoldr)
import Data.Ratio
import Data.Semigroup (stimes)
import Numeric (showFFloat)
import Numeric.Natural (Natural)
import System.Environment (getArgs)

-- Machin's formula, in fixed point with ten spare digits.
piDigits :: Int -> String
piDigits count = take count (show (4 * (4 * arccot 5 - arccot 239)))
  where
    one = 10 ^ (count + 10) :: Integer
    arccot x = sum (zipWith quot (takeWhile (/= 0) (iterate (`quot` negate (x * x)) (one `quot` x))) [1, 3 ..])

newtype Series a = Series {coefficients :: [a]}

instance Num a => Num (Series a) where
  Series as + Series bs = Series (zipWith (+) as bs)
  Series as * Series bs = Series (times as bs)
    where
      times (a : rest) all'@(b : others) = a * b : zipWith (+) (map (a *) others) (times rest all')
      times _ _ = []
  negate = Series . map negate . coefficients
  fromInteger n = Series (fromInteger n : repeat 0)
  abs = error "a series has no absolute value"
  signum = error "a series has no sign"

integral :: (Fractional a, Enum a) => Series a -> Series a
integral series = Series (0 : zipWith (/) (coefficients series) [1 ..])

exponential, sine, cosine :: Series Rational
exponential = 1 + integral exponential
sine = integral cosine
cosine = 1 - integral sine

catalan :: Series Integer
catalan = Series (1 : coefficients (catalan * catalan))

newtype Matrix a = Matrix [[a]]
  deriving (Show, Functor)

instance Num a => Semigroup (Matrix a) where
  Matrix a <> Matrix b = Matrix [[sum (zipWith (*) row column) | column <- transpose b] | row <- a]

fibonacci :: Int -> Natural
fibonacci n = case stimes n (Matrix [[1, 1], [1, 0]]) of
  Matrix ([_, answer] : _) -> answer
  _ -> error "the matrix changed its shape"

-- A value with its derivative.
data Dual a = Dual !a !a

instance Num a => Num (Dual a) where
  Dual a a' + Dual b b' = Dual (a + b) (a' + b')
  Dual a a' * Dual b b' = Dual (a * b) (a' * b + a * b')
  negate (Dual a a') = Dual (-a) (-a')
  abs (Dual a a') = Dual (abs a) (a' * signum a)
  signum (Dual a _) = Dual (signum a) 0
  fromInteger n = Dual (fromInteger n) 0

newton :: Fractional a => (forall n. Num n => n -> n) -> a -> [a]
newton f = iterate (\x -> let Dual y slope = f (Dual x 1) in x - y / slope)

continuedFraction :: Rational -> [Integer]
continuedFraction = unfoldr step . Just
  where
    step = fmap $ \x -> case properFraction x of
      (whole, 0) -> (whole, Nothing)
      (whole, part) -> (whole, Just (recip part))

powerMod :: Integer -> Integer -> Integer -> Integer
powerMod modulus = go 1
  where
    go !result _ 0 = result
    go result base power =
      go (if odd power then result * base `mod` modulus else result) (base * base `mod` modulus) (power `div` 2)

escapeTime :: Complex Double -> Int
escapeTime c = length (takeWhile ((< 2) . magnitude) (take 40 (iterate (\z -> z * z + c) 0)))

main :: IO ()
main = do
  size <- sum . take 1 . (++ [60]) . map read <$> getArgs
  putStrLn (reverse (take 60 (reverse (piDigits size))))
  print (take 6 (coefficients exponential))
  print (take 8 (coefficients (sine * sine + cosine * cosine)) == 1 : replicate 7 0)
  print (coefficients catalan !! (size `div` 4) `mod` 1000000007)
  print (fibonacci 90, length (show (fibonacci (50 * size))))
  let root = newton (\x -> x ^ 2 - 2) (1 % 1) !! 4
  print (root, continuedFraction root)
  putStrLn (showFFloat (Just 12) (newton (\x -> x ^ 3 - x - 1) (1.5 :: Double) !! 8) "")
  print (newton (\z -> z * z + 1) (0.5 :+ 0.5 :: Complex Double) !! 10)
  print [p | p <- [2 .. 130], powerMod (2 ^ p - 1) 3 (2 ^ p - 2) == 1]
  putStr (unlines [[" .:*#" !! (escapeTime (x :+ y) `div` 10) | x <- [-2, -1.95 .. 0.6]] | y <- [-1, -0.8 .. 1]])
  let side = fromIntegral (size `div` 20)
  print (sum [escapeTime ((x / side - 1) :+ (y / side)) | x <- [0 .. side], y <- [0 .. side]])
