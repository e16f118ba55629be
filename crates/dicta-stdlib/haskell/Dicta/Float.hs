{-# LANGUAGE NoImplicitPrelude #-}

-- | Transcendental functions, and access to the parts of a floating-point number.
module Dicta.Float where

import Dicta.Base
import Dicta.Prim.Float
import Dicta.Real

infixr 8 **

class Fractional a => Floating a where
  pi :: a
  exp, log, sqrt :: a -> a
  sqrt x = x ** 0.5

  (**), logBase :: a -> a -> a
  x ** y = exp (log x * y)
  logBase base x = log x / log base

  sin, cos, tan, asin, acos, atan :: a -> a
  tan x = sin x / cos x

  sinh, cosh, tanh, asinh, acosh, atanh :: a -> a
  tanh x = sinh x / cosh x

  -- Compositions that an instance can compute with less rounding error.
  log1p, expm1, log1pexp, log1mexp :: a -> a
  log1p x = log (1 + x)
  expm1 x = exp x - 1
  log1pexp x = log1p (exp x)
  log1mexp x = log1p (negate (exp x))
  {-# MINIMAL pi, exp, log, sin, cos, asin, acos, atan, sinh, cosh, asinh, acosh, atanh #-}

class (RealFrac a, Floating a) => RealFloat a where
  floatRadix :: a -> Integer
  floatDigits :: a -> Int
  floatRange :: a -> (Int, Int)
  decodeFloat :: a -> (Integer, Int)
  encodeFloat :: Integer -> Int -> a

  exponent :: a -> Int
  exponent x = case decodeFloat x of
    (mantissa, power) -> if mantissa == 0 then 0 else power + floatDigits x

  significand :: a -> a
  significand x = encodeFloat (fst (decodeFloat x)) (negate (floatDigits x))

  scaleFloat :: Int -> a -> a
  scaleFloat shift x
    | shift == 0 || x == 0 || isNaN x || isInfinite x = x
    | otherwise = encodeFloat mantissa (power + max (negate reach) (min reach shift))
    where
      (mantissa, power) = decodeFloat x
      (low, high) = floatRange x
      -- Any longer shift has the same result, and could make the sum wrap around.
      reach = high - low + 4 * floatDigits x

  isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE :: a -> Bool

  atan2 :: a -> a -> a
  atan2 y x
    | isNaN x || isNaN y = x + y
    | x > 0 = atan (y / x)
    | y < 0 || isNegativeZero y = negate (atan2 (negate y) x)
    | y > 0 = if x == 0 then pi / 2 else pi + atan (y / x)
    | x < 0 || isNegativeZero x = pi
    | otherwise = y
  {-# MINIMAL floatRadix, floatDigits, floatRange, decodeFloat, encodeFloat, isNaN, isInfinite,
              isDenormalized, isNegativeZero, isIEEE #-}

instance Floating Double where
  pi = 3.141592653589793
  exp = expDouble
  log = logDouble
  sqrt = sqrtDouble
  (**) = powerDouble
  sin = sinDouble
  cos = cosDouble
  tan = tanDouble
  asin = asinDouble
  acos = acosDouble
  atan = atanDouble
  sinh = sinhDouble
  cosh = coshDouble
  tanh = tanhDouble
  asinh = asinhDouble
  acosh = acoshDouble
  atanh = atanhDouble
  log1p = log1pDouble
  expm1 = expm1Double
  log1pexp x
    | x <= 18 = log1p (exp x)
    | otherwise = x + exp (negate x)
  log1mexp x
    | x > negate (log 2) = log (negate (expm1 x))
    | otherwise = log1p (negate (exp x))

instance RealFloat Double where
  floatRadix _ = 2
  floatDigits _ = 53
  floatRange _ = (-1021, 1024)
  decodeFloat = decodeDouble
  encodeFloat = encodeDouble
  exponent = exponentDouble
  scaleFloat = scaleDouble
  isNaN = isNaNDouble
  isInfinite = isInfiniteDouble
  isDenormalized = isDenormalizedDouble
  isNegativeZero = isNegativeZeroDouble
  isIEEE _ = True

instance Floating Float where
  pi = doubleToFloat pi
  exp = expFloat
  log = logFloat
  sqrt = viaDouble sqrt
  (**) = powerFloat
  sin = sinFloat
  cos = cosFloat
  tan = tanFloat
  asin = asinFloat
  acos = acosFloat
  atan = atanFloat
  sinh = sinhFloat
  cosh = coshFloat
  tanh = tanhFloat
  asinh = viaDouble asinh
  acosh = viaDouble acosh
  atanh = viaDouble atanh
  log1p = log1pFloat
  expm1 = expm1Float
  log1pexp = viaDouble log1pexp
  log1mexp = viaDouble log1mexp

instance RealFloat Float where
  floatRadix _ = 2
  floatDigits _ = 24
  floatRange _ = (-125, 128)
  decodeFloat = decodeSingle
  encodeFloat = encodeSingle
  isNaN x = isNaN (floatToDouble x)
  isInfinite x = isInfinite (floatToDouble x)
  isDenormalized = isDenormalizedFloat
  isNegativeZero x = isNegativeZero (floatToDouble x)
  isIEEE _ = True
