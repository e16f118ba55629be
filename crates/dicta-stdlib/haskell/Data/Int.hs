{-# LANGUAGE DerivingStrategies #-}

-- | Signed integers of fixed sizes, which wrap around.
module Data.Int (Int, Int8, Int16, Int32, Int64) where

import Data.Bits
import Dicta.Enum
import Dicta.Ix
import Dicta.Narrow

newtype Int8 = Int8 (Narrow Int8)
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Layout Int8 where
  typeName = "Int8"
  width = 8
  signed = True

newtype Int16 = Int16 (Narrow Int16)
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Layout Int16 where
  typeName = "Int16"
  width = 16
  signed = True

newtype Int32 = Int32 (Narrow Int32)
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Layout Int32 where
  typeName = "Int32"
  width = 32
  signed = True

newtype Int64 = Int64 Int
  deriving newtype (Eq, Ord, Show, Read, Bounded, Num, Real, Integral, Bits, FiniteBits)

instance Enum Int64 where
  succ = checkedSucc "Int64"
  pred = checkedPred "Int64"
  toEnum = Int64
  fromEnum (Int64 n) = n
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen
  enumFromTo = countTo
  enumFromThenTo = strideTo

instance Ix Int64 where
  range = enumRange
  unsafeIndex = enumOffset
  inRange = within
