-- | The type with no values.
module Data.Void (Void, absurd, vacuous) where

import Dicta.Exception (Exception)
import Dicta.Ix
import Dicta.Semigroup

data Void
  deriving (Eq, Ord, Show, Read)

absurd :: Void -> a
absurd impossible = case impossible of {}

vacuous :: Functor f => f Void -> f a
vacuous = fmap absurd

instance Ix Void where
  range _ = []
  index _ = absurd
  inRange _ = absurd
  rangeSize _ = 0

instance Semigroup Void where
  x <> _ = x
  stimes = stimesIdempotent

instance Exception Void
