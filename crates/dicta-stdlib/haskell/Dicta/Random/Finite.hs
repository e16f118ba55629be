{-# LANGUAGE DefaultSignatures #-}

-- | Types whose values can be numbered.
module Dicta.Random.Finite (Finite (..), GFinite (..)) where

import Data.Int
import Data.Void (Void)
import Data.Word
import GHC.Generics

class Finite a where
  -- | How many values there are, and the one with each number from zero.
  numbering :: (Integer, Integer -> a)
  default numbering :: (Generic a, GFinite (Rep a)) => (Integer, Integer -> a)
  numbering = (to .) <$> genericNumbering

class GFinite rep where
  genericNumbering :: (Integer, Integer -> rep p)

instance GFinite V1 where
  genericNumbering = (0, \_ -> errorWithoutStackTrace "GFinite: V1 has no inhabitants")

instance GFinite U1 where
  genericNumbering = (1, const U1)

instance Finite a => GFinite (K1 i a) where
  genericNumbering = (K1 .) <$> numbering

instance GFinite rep => GFinite (M1 i meta rep) where
  genericNumbering = (M1 .) <$> genericNumbering

instance (GFinite left, GFinite right) => GFinite (left :+: right) where
  genericNumbering =
    (lefts + rights, \n -> if n < lefts then L1 (left n) else R1 (right (n - lefts)))
    where
      (lefts, left) = genericNumbering
      (rights, right) = genericNumbering

instance (GFinite left, GFinite right) => GFinite (left :*: right) where
  genericNumbering = (lefts * rights, \n -> left (n `quot` rights) :*: right (n `rem` rights))
    where
      (lefts, left) = genericNumbering
      (rights, right) = genericNumbering

fromLeast :: forall a. (Bounded a, Integral a) => (Integer, Integer -> a)
fromLeast = (toInteger (maxBound @a) - least + 1, fromInteger . (+ least))
  where
    least = toInteger (minBound @a)

instance Finite Char where numbering = (0x110000, toEnum . fromInteger)
instance Finite Int where numbering = fromLeast
instance Finite Int8 where numbering = fromLeast
instance Finite Int16 where numbering = fromLeast
instance Finite Int32 where numbering = fromLeast
instance Finite Int64 where numbering = fromLeast
instance Finite Word where numbering = fromLeast
instance Finite Word8 where numbering = fromLeast
instance Finite Word16 where numbering = fromLeast
instance Finite Word32 where numbering = fromLeast
instance Finite Word64 where numbering = fromLeast

instance Finite Void
instance Finite ()
instance Finite Bool
instance Finite Ordering
instance Finite a => Finite (Maybe a)
instance (Finite a, Finite b) => Finite (Either a b)
instance (Finite a, Finite b) => Finite (a, b)
instance (Finite a, Finite b, Finite c) => Finite (a, b, c)
instance (Finite a, Finite b, Finite c, Finite d) => Finite (a, b, c, d)
instance (Finite a, Finite b, Finite c, Finite d, Finite e) => Finite (a, b, c, d, e)
instance (Finite a, Finite b, Finite c, Finite d, Finite e, Finite f) => Finite (a, b, c, d, e, f)
