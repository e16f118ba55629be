{-# LANGUAGE AllowAmbiguousTypes #-}

-- | Arithmetic on fewer than 64 bits, written once for every width.
--
-- A type such as @Int8@ is a newtype of @Narrow Int8@, says how wide it is, and derives the rest.
module Dicta.Narrow (Narrow, Layout (..)) where

import Data.Bits
import Dicta.Enum
import Dicta.Ix
import Dicta.Prim
import Dicta.Prim.Fault
import Dicta.Read

class Layout t where
  typeName :: String
  width :: Int
  signed :: Bool

-- | An 'Int' within the bounds of the layout.
newtype Narrow t = Narrow Int
  deriving (Eq, Ord)

-- | Wraps around into the bounds.
narrow :: forall t. Layout t => Int -> Narrow t
narrow n = Narrow (if signed @t then narrowSigned (width @t) n else narrowUnsigned (width @t) n)

-- | The bits, with no copies of the sign above them.
ownBits :: forall t. Layout t => Narrow t -> Int
ownBits (Narrow n) = narrowUnsigned (width @t) n

instance Show (Narrow t) where
  showsPrec context (Narrow n) = showsPrec context n

instance Layout t => Read (Narrow t) where
  readPrec = fmap narrow readPrec
  readListPrec = readListPrecDefault
  readPlain = fmap narrow . readPlain

instance Layout t => Bounded (Narrow t) where
  minBound = if signed @t then bit (width @t - 1) else 0
  maxBound = complement minBound

instance Layout t => Num (Narrow t) where
  Narrow x + Narrow y = narrow (x + y)
  Narrow x - Narrow y = narrow (x - y)
  Narrow x * Narrow y = narrow (x * y)
  abs (Narrow x) = narrow (abs x)
  signum (Narrow x) = Narrow (signum x)
  fromInteger n = narrow (fromInteger n)

instance Layout t => Enum (Narrow t) where
  succ = checkedSucc (typeName @t)
  pred = checkedPred (typeName @t)
  toEnum n = if fromEnum (narrow @t n) == n then Narrow n else tagOutOfBounds (typeName @t) n
  fromEnum (Narrow n) = n
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen
  enumFromTo = countTo

instance Layout t => Real (Narrow t) where
  toRational (Narrow n) = toRational n

instance Layout t => Integral (Narrow t) where
  quot (Narrow n) (Narrow d) = quotient (quot n d)
  rem (Narrow n) (Narrow d) = Narrow (rem n d)
  div (Narrow n) (Narrow d) = quotient (div n d)
  mod (Narrow n) (Narrow d) = Narrow (mod n d)
  quotRem n d = let !r = rem n d in (quot n d, r)
  divMod n d = let !r = mod n d in (div n d, r)
  toInteger (Narrow n) = toInteger n

-- | Only the least number divided by -1 can fall outside the bounds.
quotient :: Layout t => Int -> Narrow t
quotient q = let result = narrow q in if fromEnum result == q then result else raise Overflowed

instance Layout t => Ix (Narrow t) where
  range = enumRange
  unsafeIndex = enumOffset
  inRange = within

instance Layout t => Bits (Narrow t) where
  Narrow x .&. Narrow y = Narrow (x .&. y)
  Narrow x .|. Narrow y = Narrow (x .|. y)
  xor (Narrow x) (Narrow y) = Narrow (xor x y)
  complement (Narrow x) = narrow (complement x)
  shiftL (Narrow x) distance = narrow (shiftL x distance)
  shiftR (Narrow x) distance = Narrow (shiftR x distance)
  rotate x distance = narrow (shiftL (ownBits x) left .|. shiftR (ownBits x) (width @t - left))
    where
      left = distance `mod` width @t
  zeroBits = Narrow 0
  bit = bitDefault
  testBit = testBitDefault
  bitSizeMaybe _ = Just (width @t)
  bitSize _ = width @t
  isSigned _ = signed @t
  popCount = popCount . ownBits

instance Layout t => FiniteBits (Narrow t) where
  finiteBitSize _ = width @t
  countLeadingZeros x = countLeadingZeros (ownBits x) - (64 - width @t)
  countTrailingZeros (Narrow n) = min (width @t) (countTrailingZeros n)
