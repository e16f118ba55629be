-- | The methods of 'RealFrac', at each pair of types.
module GHC.Float.RealFracMethods (module GHC.Float.RealFracMethods, module GHC.Float) where

import GHC.Float (double2Int, float2Int, int2Double, int2Float)

floorDoubleInt, ceilingDoubleInt, roundDoubleInt :: Double -> Int
floorDoubleInt = floor
ceilingDoubleInt = ceiling
roundDoubleInt = round

properFractionDoubleInt :: Double -> (Int, Double)
properFractionDoubleInt = properFraction

floorDoubleInteger, ceilingDoubleInteger, roundDoubleInteger, truncateDoubleInteger ::
  Double -> Integer
floorDoubleInteger = floor
ceilingDoubleInteger = ceiling
roundDoubleInteger = round
truncateDoubleInteger = truncate

properFractionDoubleInteger :: Double -> (Integer, Double)
properFractionDoubleInteger = properFraction

floorFloatInt, ceilingFloatInt, roundFloatInt :: Float -> Int
floorFloatInt = floor
ceilingFloatInt = ceiling
roundFloatInt = round

properFractionFloatInt :: Float -> (Int, Float)
properFractionFloatInt = properFraction

floorFloatInteger, ceilingFloatInteger, roundFloatInteger, truncateFloatInteger ::
  Float -> Integer
floorFloatInteger = floor
ceilingFloatInteger = ceiling
roundFloatInteger = round
truncateFloatInteger = truncate

properFractionFloatInteger :: Float -> (Integer, Float)
properFractionFloatInteger = properFraction
