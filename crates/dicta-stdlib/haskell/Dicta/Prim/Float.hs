{-# LANGUAGE NoImplicitPrelude #-}

-- | Primitives on floating-point numbers.
--
-- Arithmetic on 'Float' is done on 'Double' and then rounded with 'doubleToFloat'. For the four operations and the
-- square root, that gives exactly the IEEE 754 result.
module Dicta.Prim.Float where

import Dicta.Prim

-- | Exact, and costs nothing.
foreign import prim floatToDouble :: Float -> Double
foreign import prim doubleToFloat :: Double -> Float

foreign import prim addDouble :: Double -> Double -> Double
foreign import prim subtractDouble :: Double -> Double -> Double
foreign import prim multiplyDouble :: Double -> Double -> Double
foreign import prim divideDouble :: Double -> Double -> Double
foreign import prim powerDouble :: Double -> Double -> Double
foreign import prim negateDouble :: Double -> Double
foreign import prim absDouble :: Double -> Double

-- All three are False when either side is NaN.
foreign import prim equalDouble :: Double -> Double -> Bool
foreign import prim lessDouble :: Double -> Double -> Bool
foreign import prim atMostDouble :: Double -> Double -> Bool

foreign import prim sqrtDouble :: Double -> Double
foreign import prim expDouble :: Double -> Double
foreign import prim expm1Double :: Double -> Double
foreign import prim logDouble :: Double -> Double
foreign import prim log1pDouble :: Double -> Double
foreign import prim sinDouble :: Double -> Double
foreign import prim cosDouble :: Double -> Double
foreign import prim tanDouble :: Double -> Double
foreign import prim asinDouble :: Double -> Double
foreign import prim acosDouble :: Double -> Double
foreign import prim atanDouble :: Double -> Double
foreign import prim sinhDouble :: Double -> Double
foreign import prim coshDouble :: Double -> Double
foreign import prim tanhDouble :: Double -> Double
foreign import prim asinhDouble :: Double -> Double
foreign import prim acoshDouble :: Double -> Double
foreign import prim atanhDouble :: Double -> Double

-- Rounding the result on Double would sometimes give another last digit.
foreign import prim powerFloat :: Float -> Float -> Float
foreign import prim expFloat :: Float -> Float
foreign import prim expm1Float :: Float -> Float
foreign import prim logFloat :: Float -> Float
foreign import prim log1pFloat :: Float -> Float
foreign import prim sinFloat :: Float -> Float
foreign import prim cosFloat :: Float -> Float
foreign import prim tanFloat :: Float -> Float
foreign import prim asinFloat :: Float -> Float
foreign import prim acosFloat :: Float -> Float
foreign import prim atanFloat :: Float -> Float
foreign import prim sinhFloat :: Float -> Float
foreign import prim coshFloat :: Float -> Float
foreign import prim tanhFloat :: Float -> Float

-- These round to a whole number: down, up, and to the nearest with halves going to the even one.
foreign import prim floorDouble :: Double -> Double
foreign import prim ceilingDouble :: Double -> Double
foreign import prim roundDouble :: Double -> Double

foreign import prim isNaNDouble :: Double -> Bool
foreign import prim isInfiniteDouble :: Double -> Bool
foreign import prim isNegativeZeroDouble :: Double -> Bool
foreign import prim isDenormalizedDouble :: Double -> Bool
foreign import prim isDenormalizedFloat :: Float -> Bool

foreign import prim intToDouble :: Int -> Double
foreign import prim integerToDouble :: Integer -> Double

-- | Rounds towards zero. An infinity or NaN counts as the number that 'decodeDouble' gives for it.
foreign import prim truncateDouble :: Double -> Integer

-- The significand, with all of its 53 or 24 bits in use unless it is zero, and the exponent of two.
foreign import prim decodeDouble :: Double -> (Integer, Int)
foreign import prim decodeSingle :: Float -> (Integer, Int)

-- The number nearest to @significand * 2 ^ exponent@.
foreign import prim encodeDouble :: Integer -> Int -> Double
foreign import prim encodeSingle :: Integer -> Int -> Float

foreign import prim exponentDouble :: Double -> Int
foreign import prim scaleDouble :: Int -> Double -> Double

-- The number nearest to @numerator / denominator@. A zero denominator gives an infinity or NaN.
foreign import prim ratioToDouble :: Integer -> Integer -> Double
foreign import prim ratioToFloat :: Integer -> Integer -> Float

-- The fewest decimal digits that identify the magnitude of a finite number, and an exponent @e@ such that the
-- magnitude is @0.digits * 10 ^ e@. Zero gives @([0], 0)@.
foreign import prim digitsOfDouble :: Double -> ([Int], Int)
foreign import prim digitsOfFloat :: Float -> ([Int], Int)
