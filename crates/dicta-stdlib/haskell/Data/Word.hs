{-# LANGUAGE DerivingStrategies #-}

-- | Unsigned integers of fixed sizes, which wrap around.
module Data.Word
  ( Word, Word8, Word16, Word32, Word64
  , byteSwap16, byteSwap32, byteSwap64, bitReverse8, bitReverse16, bitReverse32, bitReverse64
  ) where

import Data.Bits
import Data.Ix
import Dicta.Enum
import Dicta.Narrow

newtype Word8 = Word8 (Narrow Word8)
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Layout Word8 where
  typeName = "Word8"
  width = 8
  signed = False

newtype Word16 = Word16 (Narrow Word16)
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Layout Word16 where
  typeName = "Word16"
  width = 16
  signed = False

newtype Word32 = Word32 (Narrow Word32)
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Layout Word32 where
  typeName = "Word32"
  width = 32
  signed = False

newtype Word64 = Word64 Word
  deriving newtype (Eq, Ord, Show, Read, Bounded, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Enum Word64 where
  succ = checkedSucc "Word64"
  pred = checkedPred "Word64"
  toEnum n = if n >= 0 then fromIntegral n else tagOutOfBounds "Word64" n
  fromEnum n = if testBit n 63 then fromEnumError "Word64" n else fromIntegral n
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen
  enumFromTo = countTo
  enumFromThenTo = strideTo

byteSwap16 :: Word16 -> Word16
byteSwap16 = reverseGroups 8

byteSwap32 :: Word32 -> Word32
byteSwap32 = reverseGroups 8

byteSwap64 :: Word64 -> Word64
byteSwap64 = reverseGroups 8

bitReverse8 :: Word8 -> Word8
bitReverse8 = reverseGroups 1

bitReverse16 :: Word16 -> Word16
bitReverse16 = reverseGroups 1

bitReverse32 :: Word32 -> Word32
bitReverse32 = reverseGroups 1

bitReverse64 :: Word64 -> Word64
bitReverse64 = reverseGroups 1

-- | Reverses the order of the groups of this many bits.
reverseGroups :: (FiniteBits w, Num w) => Int -> w -> w
reverseGroups size word = foldl' push 0 [0, size .. finiteBitSize word - 1]
  where
    push done offset = done `shiftL` size .|. word `shiftR` offset .&. (bit size - 1)
