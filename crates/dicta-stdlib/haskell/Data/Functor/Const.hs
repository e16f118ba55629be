{-# LANGUAGE DerivingStrategies #-}

-- | The functor that ignores its argument.
module Data.Functor.Const (Const (..)) where

import Data.Bifunctor
import Data.Bits
import Data.Ix
import Data.String
import Dicta.Read
import Dicta.Show (showApplied)

newtype Const a b = Const {getConst :: a}
  deriving newtype (Eq, Ord, Bounded, Enum, Ix, Semigroup, Monoid, IsString, Bits, FiniteBits)
  deriving newtype (Num, Real, Integral, Fractional, Floating, RealFrac, RealFloat)

instance Show a => Show (Const a b) where
  showsPrec context = showApplied "Const" context . getConst

instance Read a => Read (Const a b) where
  readPrec = readApplied "Const" Const
  readListPrec = readListPrecDefault

instance Functor (Const m) where
  fmap _ (Const x) = Const x

instance Foldable (Const m) where
  foldMap _ _ = mempty

instance Traversable (Const m) where
  traverse _ (Const x) = pure (Const x)

instance Monoid m => Applicative (Const m) where
  pure _ = Const mempty
  Const x <*> Const y = Const (mappend x y)

instance Bifunctor Const where
  bimap f _ (Const x) = Const (f x)
