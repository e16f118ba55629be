-- | Floating-point numbers: their classes, conversions, bits and written forms.
module GHC.Float
  ( Double, Float, Floating (..), RealFloat (..)
  , float2Double, double2Float, int2Double, int2Float, word2Double, word2Float, double2Int
  , float2Int
  , rationalToDouble, rationalToFloat, fromRat
  , castWord32ToFloat, castFloatToWord32, castWord64ToDouble, castDoubleToWord64
  , FFFormat (..), formatRealFloat, formatRealFloatAlt, showFloat, showSignedFloat, floatToDigits
  , roundTo, fromRat', fromRat'', integerToBinaryFloat', log1mexpOrd, clamp
  , expt, expts, expts10, minExpt, maxExpt, maxExpt10, module Dicta.Float.Methods
  ) where

import Data.Bits
import Data.Ratio ((%))
import Data.Word
import Dicta.Array (Array, listArray)
import Dicta.Float.Methods
import Dicta.Prim.Float qualified as Prim
import Numeric

-- * Conversions

float2Double :: Float -> Double
float2Double = Prim.floatToDouble

double2Float :: Double -> Float
double2Float = Prim.doubleToFloat

int2Double :: Int -> Double
int2Double = fromIntegral

int2Float :: Int -> Float
int2Float = fromIntegral

word2Double :: Word -> Double
word2Double = fromIntegral

word2Float :: Word -> Float
word2Float = fromIntegral

double2Int :: Double -> Int
double2Int = truncate

float2Int :: Float -> Int
float2Int = truncate

rationalToDouble :: Integer -> Integer -> Double
rationalToDouble = Prim.ratioToDouble

rationalToFloat :: Integer -> Integer -> Float
rationalToFloat = Prim.ratioToFloat

-- * Bits

castFloatToWord32 :: Float -> Word32
castFloatToWord32 = fromInteger . toBits 8

castWord32ToFloat :: Word32 -> Float
castWord32ToFloat = fromBits 8 . toInteger

castDoubleToWord64 :: Double -> Word64
castDoubleToWord64 = fromInteger . toBits 11

castWord64ToDouble :: Word64 -> Double
castWord64ToDouble = fromBits 11 . toInteger

-- | Takes the width of the exponent. 'decodeFloat' sees an infinity or a NaN as a number whose
-- exponent is all ones, so those need no case of their own.
toBits :: RealFloat a => Int -> a -> Integer
toBits width x = sign .|. magnitude
  where
    places = floatDigits x - 1
    (mantissa, power) = decodeFloat x
    sign = if mantissa < 0 || isNegativeZero x then bit (width + places) else 0
    aboveLeast = power - leastPower x
    magnitude
      | mantissa == 0 = 0
      | aboveLeast < 0 = abs mantissa `shiftR` negate aboveLeast
      | otherwise = toInteger aboveLeast `shiftL` places + abs mantissa

fromBits :: forall a. RealFloat a => Int -> Integer -> a
fromBits width bits = if testBit bits (width + places) then negate magnitude else magnitude
  where
    places = floatDigits (0 :: a) - 1
    fraction = bits .&. (bit places - 1)
    biased = fromInteger (bits `shiftR` places) .&. (bit width - 1)
    magnitude
      | biased == bit width - 1 = if fraction == 0 then 1 / 0 else abs (0 / 0)
      | biased == 0 = encodeFloat fraction (leastPower (0 :: a))
      | otherwise = encodeFloat (bit places + fraction) (leastPower (0 :: a) + biased - 1)

-- | The power of two that is the least positive number of the type.
leastPower :: RealFloat a => a -> Int
leastPower x = fst (floatRange x) - floatDigits x

-- * Writing

data FFFormat = FFExponent | FFFixed | FFGeneric

formatRealFloat :: RealFloat a => FFFormat -> Maybe Int -> a -> String
formatRealFloat format places = formatRealFloatAlt format places False

-- | Also takes whether to write the point when no digit follows it.
formatRealFloatAlt :: RealFloat a => FFFormat -> Maybe Int -> Bool -> a -> String
formatRealFloatAlt format places keepsPoint x = write places x ""
  where
    write = case format of
      FFExponent -> showEFloat
      FFFixed -> if keepsPoint then showFFloatAlt else showFFloat
      FFGeneric -> if keepsPoint then showGFloatAlt else showGFloat

showSignedFloat :: RealFloat a => (a -> ShowS) -> Int -> a -> ShowS
showSignedFloat showMagnitude context x
  | x < 0 || isNegativeZero x = showParen (context > 6) (showChar '-' . showMagnitude (negate x))
  | otherwise = showMagnitude x

-- | Takes the base, and how many digits to keep. A tie goes to the even digit, and the first result
-- is 1 if a carry has added a digit in front.
roundTo :: Int -> Int -> [Int] -> (Int, [Int])
roundTo base count digits = case foldr add (fromEnum roundsUp, []) kept of
  (0, rounded) -> (0, rounded)
  (carry, rounded) -> (carry, carry : rounded)
  where
    kept = take count (digits ++ repeat 0)
    roundsUp = case drop count digits of
      [] -> False
      next : rest
        | next == base `quot` 2 -> any (/= 0) rest || odd (last (0 : kept))
        | otherwise -> next > base `quot` 2
    add digit (carry, later)
      | digit + carry == base = (1, 0 : later)
      | otherwise = (0, digit + carry : later)

-- * Helpers

fromRat' :: RealFloat a => Rational -> a
fromRat' = fromRat

-- | Takes the type's least exponent and its digits, which are known anyway, and then a fraction.
fromRat'' :: RealFloat a => Int -> Int -> Integer -> Integer -> a
fromRat'' _ _ numerator denominator = fromRat (numerator % denominator)

integerToBinaryFloat' :: RealFloat a => Integer -> a
integerToBinaryFloat' = fromRat . fromInteger

log1mexpOrd :: (Ord a, Floating a) => a -> a
log1mexpOrd x = if x > negate (log 2) then log (negate (expm1 x)) else log1p (negate (exp x))

-- | Keeps a number within this distance of zero.
clamp :: Int -> Int -> Int
clamp limit = max (negate limit) . min limit

expt :: Integer -> Int -> Integer
expt = (^)

minExpt, maxExpt, maxExpt10 :: Int
minExpt = 0
maxExpt = 1100
maxExpt10 = 324

expts, expts10 :: Array Int Integer
expts = listArray (minExpt, maxExpt) (iterate (* 2) 1)
expts10 = listArray (minExpt, maxExpt10) (iterate (* 10) 1)
