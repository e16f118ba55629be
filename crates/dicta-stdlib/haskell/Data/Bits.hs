{-# LANGUAGE DerivingStrategies #-}

-- | Whole numbers as rows of bits.
module Data.Bits
  ( Bits (..), FiniteBits (..), bitDefault, testBitDefault, popCountDefault, toIntegralSized
  , oneBits, (.^.), (.<<.), (.>>.), (!<<.), (!>>.), And (..), Ior (..), Xor (..), Iff (..)
  ) where

import Dicta.Prim
import Dicta.Prim.Fault
import Dicta.Prim.Integer

infixl 8 `shift`, `rotate`, `shiftL`, `shiftR`, `rotateL`, `rotateR`, .<<., .>>., !<<., !>>.
infixl 7 .&.
infixl 6 `xor`, .^.
infixl 5 .|.

class Eq a => Bits a where
  (.&.), (.|.), xor :: a -> a -> a
  complement :: a -> a

  -- Left for a positive distance, right for a negative one.
  shift, rotate :: a -> Int -> a
  shift = bySign shiftL shiftR
  rotate = bySign rotateL rotateR

  zeroBits :: a
  zeroBits = clearBit (bit 0) 0

  bit :: Int -> a

  setBit, clearBit, complementBit :: a -> Int -> a
  setBit x position = x .|. bit position
  clearBit x position = x .&. complement (bit position)
  complementBit x position = x `xor` bit position

  testBit :: a -> Int -> Bool
  bitSizeMaybe :: a -> Maybe Int

  bitSize :: a -> Int
  bitSize x = maybe (errorWithoutStackTrace "bitSize is undefined") id (bitSizeMaybe x)

  isSigned :: a -> Bool

  shiftL, unsafeShiftL, shiftR, unsafeShiftR, rotateL, rotateR :: a -> Int -> a
  shiftL = shift
  unsafeShiftL = shiftL
  shiftR x distance = shift x (negate distance)
  unsafeShiftR = shiftR
  rotateL = rotate
  rotateR x distance = rotate x (negate distance)

  popCount :: a -> Int
  {-# MINIMAL (.&.), (.|.), xor, complement, (shift | shiftL, shiftR), (rotate | rotateL, rotateR),
              bitSize, bitSizeMaybe, isSigned, testBit, bit, popCount #-}

class Bits b => FiniteBits b where
  finiteBitSize :: b -> Int

  countLeadingZeros, countTrailingZeros :: b -> Int
  countLeadingZeros x = length (takeWhile (not . testBit x) (reverse [0 .. finiteBitSize x - 1]))
  countTrailingZeros x = length (takeWhile (not . testBit x) [0 .. finiteBitSize x - 1])
  {-# MINIMAL finiteBitSize #-}

oneBits :: FiniteBits a => a
oneBits = complement zeroBits

(.^.) :: Bits a => a -> a -> a
(.^.) = xor

(.<<.), (.>>.), (!<<.), (!>>.) :: Bits a => a -> Int -> a
(.<<.) = shiftL
(.>>.) = shiftR
(!<<.) = unsafeShiftL
(!>>.) = unsafeShiftR

bySign :: (a -> Int -> a) -> (a -> Int -> a) -> a -> Int -> a
bySign left right x distance = case compare distance 0 of
  LT -> right x (negate distance)
  EQ -> x
  GT -> left x distance

-- | Refuses a negative distance.
forwards :: Int -> Int
forwards distance = if distance < 0 then raise Overflowed else distance

bitDefault :: (Bits a, Num a) => Int -> a
bitDefault position = 1 `shiftL` position

testBitDefault :: (Bits a, Num a) => a -> Int -> Bool
testBitDefault x position = x .&. bit position /= 0

popCountDefault :: forall a. (Bits a, Num a) => a -> Int
popCountDefault = go 0
  where
    -- Each step clears the lowest set bit.
    go :: Int -> a -> Int
    go !count x = if x == 0 then count else go (count + 1) (x .&. (x - 1))

-- | Converts a number if the result type can hold it.
toIntegralSized :: forall a b. (Integral a, Integral b, Bits a, Bits b) => a -> Maybe b
toIntegralSized x
  | exact < 0 && not (isSigned converted) = Nothing
  | toInteger converted == exact = Just converted
  | otherwise = Nothing
  where
    exact = toInteger x
    converted = fromInteger exact :: b

instance Bits Bool where
  (.&.) = (&&)
  (.|.) = (||)
  xor = (/=)
  complement = not
  shift = testBit
  rotate x _ = x
  bit position = position == 0
  testBit x position = x && position == 0
  bitSizeMaybe _ = Just 1
  bitSize _ = 1
  isSigned _ = False
  popCount = fromEnum

instance FiniteBits Bool where
  finiteBitSize _ = 1

instance Bits Int where
  (.&.) = andInt
  (.|.) = orInt
  xor = xorInt
  complement x = xorInt x (-1)
  shiftL x distance = shiftLeftInt x (forwards distance)
  shiftR x distance = shiftRightInt x (forwards distance)
  rotate x distance = shiftLeftInt x left .|. wordToInt (shiftRightWord (intToWord x) (64 - left))
    where
      left = distance .&. 63
  zeroBits = 0
  bit = bitDefault
  testBit = testBitDefault
  bitSizeMaybe _ = Just 64
  bitSize _ = 64
  isSigned _ = True
  popCount = popCountInt

instance FiniteBits Int where
  finiteBitSize _ = 64
  countLeadingZeros = leadingZerosInt
  countTrailingZeros = trailingZerosInt

instance Bits Word where
  x .&. y = intToWord (wordToInt x .&. wordToInt y)
  x .|. y = intToWord (wordToInt x .|. wordToInt y)
  xor x y = intToWord (wordToInt x `xor` wordToInt y)
  complement x = intToWord (complement (wordToInt x))
  shiftL x distance = intToWord (wordToInt x `shiftL` distance)
  shiftR x distance = shiftRightWord x (forwards distance)
  rotate x distance = intToWord (wordToInt x `rotate` distance)
  zeroBits = 0
  bit = bitDefault
  testBit = testBitDefault
  bitSizeMaybe _ = Just 64
  bitSize _ = 64
  isSigned _ = False
  popCount x = popCountInt (wordToInt x)

instance FiniteBits Word where
  finiteBitSize _ = 64
  countLeadingZeros x = leadingZerosInt (wordToInt x)
  countTrailingZeros x = trailingZerosInt (wordToInt x)

instance Bits Integer where
  (.&.) = andInteger
  (.|.) = orInteger
  xor = xorInteger
  complement x = -1 - x
  shiftL = shiftLeftInteger
  shiftR = shiftRightInteger
  rotate = shift
  zeroBits = 0
  bit = bitDefault
  testBit x position = if position < 0 then x < 0 else odd (x `shiftR` position)
  bitSizeMaybe _ = Nothing
  bitSize _ = errorWithoutStackTrace "Data.Bits.bitSize(Integer)"
  isSigned _ = True
  popCount = popCountInteger

-- * Monoids

newtype And a = And {getAnd :: a}
  deriving stock (Show, Read)
  deriving newtype (Eq, Bounded, Enum, Bits, FiniteBits)

instance Bits a => Semigroup (And a) where
  And x <> And y = And (x .&. y)

instance FiniteBits a => Monoid (And a) where
  mempty = And oneBits

newtype Ior a = Ior {getIor :: a}
  deriving stock (Show, Read)
  deriving newtype (Eq, Bounded, Enum, Bits, FiniteBits)

instance Bits a => Semigroup (Ior a) where
  Ior x <> Ior y = Ior (x .|. y)

instance Bits a => Monoid (Ior a) where
  mempty = Ior zeroBits

newtype Xor a = Xor {getXor :: a}
  deriving stock (Show, Read)
  deriving newtype (Eq, Bounded, Enum, Bits, FiniteBits)

instance Bits a => Semigroup (Xor a) where
  Xor x <> Xor y = Xor (xor x y)

instance Bits a => Monoid (Xor a) where
  mempty = Xor zeroBits

-- | Sets the bits that agree.
newtype Iff a = Iff {getIff :: a}
  deriving stock (Show, Read)
  deriving newtype (Eq, Bounded, Enum, Bits, FiniteBits)

instance FiniteBits a => Semigroup (Iff a) where
  Iff x <> Iff y = Iff (complement (xor x y))

instance FiniteBits a => Monoid (Iff a) where
  mempty = Iff oneBits
