{-# LANGUAGE DerivingStrategies #-}

-- | Whole numbers of any size that cannot be negative.
module Numeric.Natural (Natural, minusNaturalMaybe) where

import Data.Bits
import Dicta.Ix
import Dicta.Prim.Fault
import Dicta.Read

newtype Natural = Natural Integer
  deriving newtype (Eq, Ord, Show, Real, Integral)

minusNaturalMaybe :: Natural -> Natural -> Maybe Natural
minusNaturalMaybe x y = if x >= y then Just (x - y) else Nothing

instance Num Natural where
  Natural x + Natural y = Natural (x + y)
  Natural x - Natural y = fromInteger (x - y)
  Natural x * Natural y = Natural (x * y)
  abs = id
  signum (Natural x) = Natural (signum x)
  fromInteger n = if n < 0 then raise Underflowed else Natural n

instance Enum Natural where
  succ n = n + 1
  pred n = n - 1
  toEnum n =
    if n < 0
      then errorWithoutStackTrace "toEnum: unexpected negative Int"
      else Natural (toInteger n)
  fromEnum (Natural n)
    | n <= toInteger (maxBound :: Int) = fromInteger n
    | otherwise = errorWithoutStackTrace "fromEnum: out of Int range"
  enumFrom (Natural x) = map Natural [x ..]
  enumFromThen (Natural x) (Natural y) = map Natural (takeWhile (>= 0) [x, y ..])
  enumFromTo (Natural x) (Natural end) = map Natural [x .. end]
  enumFromThenTo (Natural x) (Natural y) (Natural end) = map Natural [x, y .. end]

instance Ix Natural where
  range = enumRange
  index = checkedIndex "Natural"
  unsafeIndex (low, _) i = fromIntegral (i - low)
  inRange = within

instance Read Natural where
  readsPrec context input = [(Natural n, rest) | (n, rest) <- readsPrec context input, n >= 0]
  readListPrec = readListPrecDefault

instance Bits Natural where
  Natural x .&. Natural y = Natural (x .&. y)
  Natural x .|. Natural y = Natural (x .|. y)
  xor (Natural x) (Natural y) = Natural (xor x y)
  complement _ = errorWithoutStackTrace "Bits.complement: Natural complement undefined"
  shift (Natural x) distance = Natural (shift x distance)
  rotate = shift
  zeroBits = 0
  bit = Natural . bit
  clearBit (Natural x) position = Natural (clearBit x position)
  testBit (Natural x) = testBit x
  bitSizeMaybe _ = Nothing
  bitSize _ = errorWithoutStackTrace "Data.Bits.bitSize(Natural)"
  isSigned _ = False
  popCount (Natural x) = popCount x
