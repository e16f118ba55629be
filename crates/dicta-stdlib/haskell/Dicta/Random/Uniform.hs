{-# LANGUAGE DefaultSignatures #-}

-- | Values of which each is as likely as any other, in a whole type or in a range.
module Dicta.Random.Uniform
  ( Uniform (..), UniformRange (..), uniformDouble01M, uniformFloat01M, uniformByteStringM
  , uniformViaFiniteM
  ) where

import Data.Bits
import Data.ByteString (ByteString)
import Data.ByteString.Short (fromShort)
import Data.Char (chr, ord)
import Data.Coerce
import Data.Int
import Data.Word
import Dicta.Random.Finite
import Dicta.Random.Generator
import Foreign.C.Types
import GHC.Generics
import Numeric.Natural

class Uniform a where
  uniformM :: StatefulGen g m => g -> m a
  default uniformM :: (StatefulGen g m, Generic a, GUniform (Rep a)) => g -> m a
  uniformM = fmap to . genericUniform

-- | Both ends are included, and may come in either order.
class UniformRange a where
  uniformRM :: StatefulGen g m => (a, a) -> g -> m a

instance Uniform () where uniformM _ = pure ()
instance Uniform Bool where uniformM = fmap odd . uniformWord8
instance Uniform Char where uniformM = uniformRM (minBound, maxBound)
instance Uniform Word8 where uniformM = uniformWord8
instance Uniform Word16 where uniformM = uniformWord16
instance Uniform Word32 where uniformM = uniformWord32
instance Uniform Word64 where uniformM = uniformWord64
instance Uniform Word where uniformM = fmap fromIntegral . uniformWord64
instance Uniform Int8 where uniformM = fmap fromIntegral . uniformWord8
instance Uniform Int16 where uniformM = fmap fromIntegral . uniformWord16
instance Uniform Int32 where uniformM = fmap fromIntegral . uniformWord32
instance Uniform Int64 where uniformM = fmap fromIntegral . uniformWord64
instance Uniform Int where uniformM = fmap fromIntegral . uniformWord64

instance (Uniform a, Uniform b) => Uniform (a, b) where
  uniformM source = liftA2 (,) (uniformM source) (uniformM source)

instance (Uniform a, Uniform b, Uniform c) => Uniform (a, b, c) where
  uniformM source = liftA2 flatten (uniformM source) (uniformM source)
    where
      flatten a (b, c) = (a, b, c)

instance (Uniform a, Uniform b, Uniform c, Uniform d) => Uniform (a, b, c, d) where
  uniformM source = liftA2 flatten (uniformM source) (uniformM source)
    where
      flatten a (b, c, d) = (a, b, c, d)

instance (Uniform a, Uniform b, Uniform c, Uniform d, Uniform e) => Uniform (a, b, c, d, e) where
  uniformM source = liftA2 flatten (uniformM source) (uniformM source)
    where
      flatten a (b, c, d, e) = (a, b, c, d, e)

instance
  (Uniform a, Uniform b, Uniform c, Uniform d, Uniform e, Uniform f) =>
  Uniform (a, b, c, d, e, f) where
  uniformM source = liftA2 flatten (uniformM source) (uniformM source)
    where
      flatten a (b, c, d, e, f) = (a, b, c, d, e, f)

instance
  (Uniform a, Uniform b, Uniform c, Uniform d, Uniform e, Uniform f, Uniform g) =>
  Uniform (a, b, c, d, e, f, g) where
  uniformM source = liftA2 flatten (uniformM source) (uniformM source)
    where
      flatten a (b, c, d, e, f, g) = (a, b, c, d, e, f, g)

-- | Takes how to draw a number from zero to a limit, which may have wrapped around.
offset :: (Ord a, Num a, Monad m) => (a -> g -> m a) -> (a, a) -> g -> m a
offset upTo (one, other) g
  | one == other = return one
  | otherwise = let low = min one other in (+ low) <$> upTo (max one other - low) g

narrowUpTo :: (Integral a, StatefulGen g m) => a -> g -> m a
narrowUpTo limit = fmap fromIntegral . byProduct (fromIntegral limit)

instance UniformRange Word8 where uniformRM = offset narrowUpTo
instance UniformRange Word16 where uniformRM = offset narrowUpTo
instance UniformRange Word32 where uniformRM = offset narrowUpTo
instance UniformRange Word64 where uniformRM = offset (byMask uniformWord64)
instance UniformRange Word where uniformRM = offset (byMask uniformWord64)
instance UniformRange Int8 where uniformRM = offset (byMask uniformWord8)
instance UniformRange Int16 where uniformRM = offset (byMask uniformWord16)
instance UniformRange Int32 where uniformRM = offset (byMask uniformWord32)
instance UniformRange Int64 where uniformRM = offset (byMask uniformWord64)
instance UniformRange Int where uniformRM = offset (byMask uniformWord64)

instance UniformRange Integer where
  uniformRM =
    offset (\limit -> if limit < bit 64 then byMask uniformWord64 limit else largeUpTo limit)

instance UniformRange Natural where
  uniformRM (one, other) = fmap fromInteger . uniformRM (toInteger one, toInteger other)

instance UniformRange () where
  uniformRM _ = uniformM

instance UniformRange Bool where
  uniformRM (one, other) g = if one == other then return one else uniformM g

instance UniformRange Char where
  uniformRM (one, other) = fmap chr . offset narrowUpTo (ord one, ord other)

instance UniformRange Double where
  uniformRM = between uniformDouble01M

instance UniformRange Float where
  uniformRM = between uniformFloat01M

-- | Weighs the two ends, since their difference might overflow.
between :: (RealFloat a, Monad m) => (g -> m a) -> (a, a) -> g -> m a
between fraction (one, other) g
  | one == other = return one
  | isInfinite one || isInfinite other = return $! one + other
  | otherwise = (\x -> x * one + (1 - x) * other) <$> fraction g

uniformDouble01M :: StatefulGen g m => g -> m Double
uniformDouble01M = fmap (\bits -> fromIntegral bits / 0x10000000000000000) . uniformWord64

uniformFloat01M :: StatefulGen g m => g -> m Float
uniformFloat01M = fmap (\bits -> fromIntegral bits / 0x100000000) . uniformWord32

uniformByteStringM :: StatefulGen g m => Int -> g -> m ByteString
uniformByteStringM count = fmap fromShort . uniformShortByteString count

-- * Generic types

class GUniform rep where
  genericUniform :: StatefulGen g m => g -> m (rep p)

instance GUniform U1 where
  genericUniform _ = pure U1

instance Uniform a => GUniform (K1 i a) where
  genericUniform = fmap K1 . uniformM

instance GUniform rep => GUniform (M1 i meta rep) where
  genericUniform = fmap M1 . genericUniform

instance (GUniform left, GUniform right) => GUniform (left :*: right) where
  genericUniform g = liftA2 (:*:) (genericUniform g) (genericUniform g)

-- | Each constructor is as likely as it has values, so they must be counted.
instance (GFinite left, GFinite right) => GUniform (left :+: right) where
  genericUniform = byNumber genericNumbering

uniformViaFiniteM :: (StatefulGen g m, Generic a, GFinite (Rep a)) => g -> m a
uniformViaFiniteM = fmap to . byNumber genericNumbering

byNumber :: StatefulGen g m => (Integer, Integer -> a) -> g -> m a
byNumber (count, numbered) g
  | count <= bit 64 = numbered <$> byMask uniformWord64 (count - 1) g
  | otherwise = numbered <$> largeUpTo (count - 1) g

-- * C's types

-- | Takes a newtype's constructor.
within :: (Coercible a b, UniformRange a, StatefulGen g m) => (a -> b) -> (b, b) -> g -> m b
within wrap range = fmap wrap . uniformRM (coerce range)

instance Uniform CChar where uniformM = fmap CChar . uniformM
instance Uniform CSChar where uniformM = fmap CSChar . uniformM
instance Uniform CUChar where uniformM = fmap CUChar . uniformM
instance Uniform CBool where uniformM = fmap CBool . uniformM
instance Uniform CShort where uniformM = fmap CShort . uniformM
instance Uniform CUShort where uniformM = fmap CUShort . uniformM
instance Uniform CInt where uniformM = fmap CInt . uniformM
instance Uniform CUInt where uniformM = fmap CUInt . uniformM
instance Uniform CLong where uniformM = fmap CLong . uniformM
instance Uniform CULong where uniformM = fmap CULong . uniformM
instance Uniform CLLong where uniformM = fmap CLLong . uniformM
instance Uniform CULLong where uniformM = fmap CULLong . uniformM
instance Uniform CPtrdiff where uniformM = fmap CPtrdiff . uniformM
instance Uniform CSize where uniformM = fmap CSize . uniformM
instance Uniform CWchar where uniformM = fmap CWchar . uniformM
instance Uniform CSigAtomic where uniformM = fmap CSigAtomic . uniformM
instance Uniform CIntPtr where uniformM = fmap CIntPtr . uniformM
instance Uniform CUIntPtr where uniformM = fmap CUIntPtr . uniformM
instance Uniform CIntMax where uniformM = fmap CIntMax . uniformM
instance Uniform CUIntMax where uniformM = fmap CUIntMax . uniformM

instance UniformRange CChar where uniformRM = within CChar
instance UniformRange CSChar where uniformRM = within CSChar
instance UniformRange CUChar where uniformRM = within CUChar
instance UniformRange CBool where uniformRM = within CBool
instance UniformRange CShort where uniformRM = within CShort
instance UniformRange CUShort where uniformRM = within CUShort
instance UniformRange CInt where uniformRM = within CInt
instance UniformRange CUInt where uniformRM = within CUInt
instance UniformRange CLong where uniformRM = within CLong
instance UniformRange CULong where uniformRM = within CULong
instance UniformRange CLLong where uniformRM = within CLLong
instance UniformRange CULLong where uniformRM = within CULLong
instance UniformRange CPtrdiff where uniformRM = within CPtrdiff
instance UniformRange CSize where uniformRM = within CSize
instance UniformRange CWchar where uniformRM = within CWchar
instance UniformRange CSigAtomic where uniformRM = within CSigAtomic
instance UniformRange CIntPtr where uniformRM = within CIntPtr
instance UniformRange CUIntPtr where uniformRM = within CUIntPtr
instance UniformRange CIntMax where uniformRM = within CIntMax
instance UniformRange CUIntMax where uniformRM = within CUIntMax
instance UniformRange CFloat where uniformRM = within CFloat
instance UniformRange CDouble where uniformRM = within CDouble
