-- | GHC's functions on whole numbers of any size.
module GHC.Num.Integer (Integer, module GHC.Num.Integer) where

import Data.Bits
import Dicta.Prim.Integer (bitLengthInteger)
import Numeric.Natural

integerAdd, integerSub, integerMul, integerQuot, integerRem, integerDiv ::
  Integer -> Integer -> Integer
integerAdd = (+)
integerSub = (-)
integerMul = (*)
integerQuot = quot
integerRem = rem
integerDiv = div

integerMod, integerGcd, integerLcm, integerAnd, integerOr, integerXor ::
  Integer -> Integer -> Integer
integerMod = mod
integerGcd = gcd
integerLcm = lcm
integerAnd = (.&.)
integerOr = (.|.)
integerXor = xor

integerQuotRem, integerDivMod :: Integer -> Integer -> (Integer, Integer)
integerQuotRem = quotRem
integerDivMod = divMod

integerAbs, integerNegate, integerSignum, integerComplement :: Integer -> Integer
integerAbs = abs
integerNegate = negate
integerSignum = signum
integerComplement = complement

integerEq, integerNe, integerLt, integerLe, integerGt, integerGe :: Integer -> Integer -> Bool
integerEq = (==)
integerNe = (/=)
integerLt = (<)
integerLe = (<=)
integerGt = (>)
integerGe = (>=)

integerCompare :: Integer -> Integer -> Ordering
integerCompare = compare

integerIsZero, integerIsOne, integerIsNegative :: Integer -> Bool
integerIsZero = (== 0)
integerIsOne = (== 1)
integerIsNegative = (< 0)

integerFromInt :: Int -> Integer
integerFromInt = toInteger

integerToInt :: Integer -> Int
integerToInt = fromInteger

integerFromWord :: Word -> Integer
integerFromWord = toInteger

integerToWord :: Integer -> Word
integerToWord = fromInteger

integerFromNatural :: Natural -> Integer
integerFromNatural = toInteger

integerToNatural, integerToNaturalClamp, integerToNaturalThrow :: Integer -> Natural
integerToNatural = fromInteger . abs
integerToNaturalClamp = fromInteger . max 0
integerToNaturalThrow = fromInteger

integerZero, integerOne :: Integer
integerZero = 0
integerOne = 1

integerSqr :: Integer -> Integer
integerSqr n = n * n

-- | Whether the representation is sound.
integerCheck :: Integer -> Bool
integerCheck !_ = True

-- | Takes whether it is negative, and its digits from the highest.
integerFromWordList :: Bool -> [Word] -> Integer
integerFromWordList isNegative =
  (if isNegative then negate else id) . foldl' (\high low -> high `shiftL` 64 + toInteger low) 0

integerEncodeDouble :: Integer -> Int -> Double
integerEncodeDouble = encodeFloat

integerBit :: Word -> Integer
integerBit = bit . fromIntegral

integerTestBit :: Integer -> Word -> Bool
integerTestBit n = testBit n . fromIntegral

integerShiftL, integerShiftR :: Integer -> Word -> Integer
integerShiftL n = shiftL n . fromIntegral
integerShiftR n = shiftR n . fromIntegral

integerLogBaseWord :: Word -> Integer -> Word
integerLogBaseWord = integerLogBase . toInteger

-- | Rounded down, and zero for a number that is not positive.
integerLog2 :: Integer -> Word
integerLog2 n = if n <= 0 then 0 else fromIntegral (bitLengthInteger n - 1)

integerLogBase :: Integer -> Integer -> Word
integerLogBase base n
  | base <= 1 = errorWithoutStackTrace "integerLogBase: the base must be greater than 1"
  | otherwise = fst (divideOut base)
  where
    -- How often a power of the base goes into the number, and the quotient.
    divideOut power
      | n < power = (0, n)
      | rest < power = (2 * count, rest)
      | otherwise = (2 * count + 1, rest `quot` power)
      where
        (count, rest) = divideOut (power * power)

-- | The greatest common divisor, and the factors by which the two numbers add up to it.
integerGcde :: Integer -> Integer -> (Integer, Integer, Integer)
integerGcde x 0 = (abs x, signum x, 0)
integerGcde x y = (common, b, a - q * b)
  where
    (q, r) = quotRem x y
    (common, a, b) = integerGcde y r
