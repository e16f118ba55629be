-- | Whole and fractional numbers, with the constructor of ratios.
module GHC.Real
  ( Real (..), Integral (..), Fractional (..), RealFrac (..), Ratio (..), Rational
  , (%), numerator, denominator, reduce, infinity, notANumber, ratioPrec, ratioPrec1
  , fromIntegral, realToFrac, even, odd, gcd, lcm, (^), (^^), (^%^), (^^%^^), showSigned
  , numericEnumFrom, numericEnumFromThen, numericEnumFromTo, numericEnumFromThenTo
  , integralEnumFrom, integralEnumFromThen, integralEnumFromTo, integralEnumFromThenTo
  , divZeroError, overflowError, underflowError, ratioZeroDenominatorError
  , powImpl, powImplAcc, FractionalExponentBase (..), mkRationalWithExponentBase
  , mkRationalBase2, mkRationalBase10
  ) where

import Dicta.Enum
import Dicta.Prim.Fault
import Dicta.Real
import Numeric (showSigned)

reduce :: Integral a => a -> a -> Ratio a
reduce = lowestTerms

infinity, notANumber :: Rational
infinity = 1 :% 0
notANumber = 0 :% 0

ratioPrec, ratioPrec1 :: Int
ratioPrec = 7
ratioPrec1 = 8

(^%^), (^^%^^) :: Integral a => Rational -> a -> Rational
(^%^) = (^)
(^^%^^) = (^^)

divZeroError, overflowError, underflowError, ratioZeroDenominatorError :: a
divZeroError = raise DividedByZero
overflowError = raise Overflowed
underflowError = raise Underflowed
ratioZeroDenominatorError = raise ZeroDenominator

numericEnumFrom :: Fractional a => a -> [a]
numericEnumFrom = fractionsFrom

numericEnumFromThen :: Fractional a => a -> a -> [a]
numericEnumFromThen = fractionsFromThen

numericEnumFromTo :: (Ord a, Fractional a) => a -> a -> [a]
numericEnumFromTo = fractionsFromTo (/ 2)

numericEnumFromThenTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
numericEnumFromThenTo = fractionsFromThenTo (/ 2)

integralEnumFrom :: (Integral a, Bounded a) => a -> [a]
integralEnumFrom x = integralEnumFromTo x maxBound

integralEnumFromThen :: (Integral a, Bounded a) => a -> a -> [a]
integralEnumFromThen x y = integralEnumFromThenTo x y (if y >= x then maxBound else minBound)

integralEnumFromTo :: Integral a => a -> a -> [a]
integralEnumFromTo x end = map fromInteger [toInteger x .. toInteger end]

integralEnumFromThenTo :: Integral a => a -> a -> a -> [a]
integralEnumFromThenTo x y end = map fromInteger [toInteger x, toInteger y .. toInteger end]

powImpl :: (Num a, Integral b) => a -> b -> a
powImpl = (^)

powImplAcc :: (Num a, Integral b) => a -> b -> a -> a
powImplAcc x power factor = x ^ power * factor

data FractionalExponentBase = Base2 | Base10
  deriving (Show)

mkRationalWithExponentBase :: Rational -> Integer -> FractionalExponentBase -> Rational
mkRationalWithExponentBase x power Base2 = mkRationalBase2 x power
mkRationalWithExponentBase x power Base10 = mkRationalBase10 x power

mkRationalBase2, mkRationalBase10 :: Rational -> Integer -> Rational
mkRationalBase2 x power = x * 2 ^^ power
mkRationalBase10 x power = x * 10 ^^ power
