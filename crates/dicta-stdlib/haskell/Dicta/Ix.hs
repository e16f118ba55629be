{-# LANGUAGE NoImplicitPrelude #-}

-- | The 'Ix' class, which maps a range of indices onto the offsets from zero.
module Dicta.Ix where

import Dicta.Base
import Dicta.Char
import Dicta.Enum
import Dicta.Prim.Integer
import Dicta.Show

class Ord a => Ix a where
  range :: (a, a) -> [a]

  -- The unsafe variants may assume an index within the bounds, and bounds that are not empty.
  index, unsafeIndex :: (a, a) -> a -> Int
  index limits i = if inRange limits i then unsafeIndex limits i else badIndex
  unsafeIndex = index

  inRange :: (a, a) -> a -> Bool

  rangeSize, unsafeRangeSize :: (a, a) -> Int
  rangeSize limits@(_, high) = if inRange limits high then unsafeIndex limits high + 1 else 0
  unsafeRangeSize limits@(_, high) = unsafeIndex limits high + 1
  {-# MINIMAL range, (index | unsafeIndex), inRange #-}

badIndex :: a
badIndex = errorWithoutStackTrace "Error in array index"

-- | 'index' with a message that shows the values. It takes the name of the type.
checkedIndex :: (Ix a, Show a) => String -> (a, a) -> a -> Int
checkedIndex name limits i =
  if inRange limits i then unsafeIndex limits i else indexOutOfRange name limits i

indexOutOfRange :: Show a => String -> (a, a) -> a -> b
indexOutOfRange name limits i =
  errorWithoutStackTrace $
    "Ix{" ++ name ++ "}.index: Index (" ++ show i ++ ") out of range (" ++ show limits ++ ")"

enumRange :: Enum a => (a, a) -> [a]
enumRange (low, high) = enumFromTo low high

enumOffset :: Enum a => (a, a) -> a -> Int
enumOffset (low, _) i = fromEnum i - fromEnum low

within :: Ord a => (a, a) -> a -> Bool
within (low, high) i = low <= i && i <= high

instance Ix Int where
  range = enumRange
  index = checkedIndex "Int"
  unsafeIndex = enumOffset
  inRange = within

instance Ix Word where
  range = enumRange
  unsafeIndex (low, _) i = wordToInt (i - low)
  inRange = within

instance Ix Integer where
  range = enumRange
  index = checkedIndex "Integer"
  unsafeIndex (low, _) i = integerToInt (i - low)
  inRange = within

instance Ix Char where
  range = enumRange
  index = checkedIndex "Char"
  unsafeIndex = enumOffset
  inRange = within

instance Ix Bool where
  range = enumRange
  index = checkedIndex "Bool"
  unsafeIndex = enumOffset
  inRange = within

instance Ix Ordering where
  range = enumRange
  index = checkedIndex "Ordering"
  unsafeIndex = enumOffset
  inRange = within

instance Ix () where
  range = enumRange
  unsafeIndex = enumOffset
  inRange = within

deriving instance Ix GeneralCategory
deriving instance (Ix a, Ix b) => Ix (a, b)
deriving instance (Ix a, Ix b, Ix c) => Ix (a, b, c)
deriving instance (Ix a, Ix b, Ix c, Ix d) => Ix (a, b, c, d)
deriving instance (Ix a, Ix b, Ix c, Ix d, Ix e) => Ix (a, b, c, d, e)
deriving instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f) => Ix (a, b, c, d, e, f)
deriving instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g) => Ix (a, b, c, d, e, f, g)
deriving instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h) => Ix (a, b, c, d, e, f, g, h)
deriving instance
  (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i) =>
  Ix (a, b, c, d, e, f, g, h, i)
deriving instance
  (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j) =>
  Ix (a, b, c, d, e, f, g, h, i, j)
deriving instance
  (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k) =>
  Ix (a, b, c, d, e, f, g, h, i, j, k)
deriving instance
  (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l) =>
  Ix (a, b, c, d, e, f, g, h, i, j, k, l)
deriving instance
  (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l, Ix m) =>
  Ix (a, b, c, d, e, f, g, h, i, j, k, l, m)
deriving instance
  (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l, Ix m, Ix n) =>
  Ix (a, b, c, d, e, f, g, h, i, j, k, l, m, n)
deriving instance
  (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l, Ix m, Ix n, Ix o) =>
  Ix (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)

-- * For derived instances

constructorRange :: (a, a) -> [a]
constructorRange (low, high) = constructorsFrom (constructorIndex high) low

constructorOffset :: (a, a) -> a -> Int
constructorOffset (low, _) i = constructorIndex i - constructorIndex low

constructorInRange :: (a, a) -> a -> Bool
constructorInRange (low, high) i =
  within (constructorIndex low, constructorIndex high) (constructorIndex i)

-- | Extends the offset in the outer dimensions by one more dimension.
innerOffset :: Ix a => Int -> (a, a) -> a -> Int
innerOffset outer limits i = outer * unsafeRangeSize limits + unsafeIndex limits i
