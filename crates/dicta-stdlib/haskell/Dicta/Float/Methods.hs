-- | The methods of the floating-point classes, under GHC's names for them at each type.
module Dicta.Float.Methods where

import Numeric (expm1, log1p)

-- * The methods at 'Double'

eqDouble, ltDouble, leDouble, gtDouble, geDouble :: Double -> Double -> Bool
eqDouble = (==)
ltDouble = (<)
leDouble = (<=)
gtDouble = (>)
geDouble = (>=)

plusDouble, minusDouble, timesDouble, divideDouble, powerDouble :: Double -> Double -> Double
plusDouble = (+)
minusDouble = (-)
timesDouble = (*)
divideDouble = (/)
powerDouble = (**)

fabsDouble, negateDouble, sqrtDouble, expDouble, logDouble, sinDouble, cosDouble, tanDouble ::
  Double -> Double
fabsDouble = abs
negateDouble = negate
sqrtDouble = sqrt
expDouble = exp
logDouble = log
sinDouble = sin
cosDouble = cos
tanDouble = tan

truncateDouble, roundDouble, floorDouble, ceilingDouble :: Integral b => Double -> b
truncateDouble = truncate
roundDouble = round
floorDouble = floor
ceilingDouble = ceiling

asinDouble, acosDouble, atanDouble, sinhDouble, coshDouble, tanhDouble :: Double -> Double
asinDouble = asin
acosDouble = acos
atanDouble = atan
sinhDouble = sinh
coshDouble = cosh
tanhDouble = tanh

asinhDouble, acoshDouble, atanhDouble, expm1Double, log1pDouble :: Double -> Double
asinhDouble = asinh
acoshDouble = acosh
atanhDouble = atanh
expm1Double = expm1
log1pDouble = log1p

properFractionDouble :: Integral b => Double -> (b, Double)
properFractionDouble = properFraction

-- | These answer as C does, with one or zero.
isDoubleNaN, isDoubleInfinite, isDoubleFinite, isDoubleDenormalized, isDoubleNegativeZero ::
  Double -> Int
isDoubleNaN = fromEnum . isNaN
isDoubleInfinite = fromEnum . isInfinite
isDoubleFinite x = fromEnum (not (isNaN x || isInfinite x))
isDoubleDenormalized = fromEnum . isDenormalized
isDoubleNegativeZero = fromEnum . isNegativeZero

-- * The methods at 'Float'

eqFloat, ltFloat, leFloat, gtFloat, geFloat :: Float -> Float -> Bool
eqFloat = (==)
ltFloat = (<)
leFloat = (<=)
gtFloat = (>)
geFloat = (>=)

plusFloat, minusFloat, timesFloat, divideFloat, powerFloat :: Float -> Float -> Float
plusFloat = (+)
minusFloat = (-)
timesFloat = (*)
divideFloat = (/)
powerFloat = (**)

fabsFloat, negateFloat, sqrtFloat, expFloat, logFloat, sinFloat, cosFloat, tanFloat ::
  Float -> Float
fabsFloat = abs
negateFloat = negate
sqrtFloat = sqrt
expFloat = exp
logFloat = log
sinFloat = sin
cosFloat = cos
tanFloat = tan

truncateFloat, roundFloat, floorFloat, ceilingFloat :: Integral b => Float -> b
truncateFloat = truncate
roundFloat = round
floorFloat = floor
ceilingFloat = ceiling

asinFloat, acosFloat, atanFloat, sinhFloat, coshFloat, tanhFloat :: Float -> Float
asinFloat = asin
acosFloat = acos
atanFloat = atan
sinhFloat = sinh
coshFloat = cosh
tanhFloat = tanh

asinhFloat, acoshFloat, atanhFloat, expm1Float, log1pFloat :: Float -> Float
asinhFloat = asinh
acoshFloat = acosh
atanhFloat = atanh
expm1Float = expm1
log1pFloat = log1p

properFractionFloat :: Integral b => Float -> (b, Float)
properFractionFloat = properFraction

-- | These answer as C does, with one or zero.
isFloatNaN, isFloatInfinite, isFloatFinite, isFloatDenormalized, isFloatNegativeZero ::
  Float -> Int
isFloatNaN = fromEnum . isNaN
isFloatInfinite = fromEnum . isInfinite
isFloatFinite x = fromEnum (not (isNaN x || isInfinite x))
isFloatDenormalized = fromEnum . isDenormalized
isFloatNegativeZero = fromEnum . isNegativeZero
