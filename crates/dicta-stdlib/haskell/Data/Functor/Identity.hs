{-# LANGUAGE DerivingStrategies #-}

-- | The monad with no effects.
module Data.Functor.Identity (Identity (..)) where

import Control.Monad.Fix
import Control.Monad.Zip
import Data.Bits
import Data.Ix
import Data.String
import Dicta.Read
import Dicta.Show (showApplied)

newtype Identity a = Identity {runIdentity :: a}
  deriving stock (Functor, Foldable, Traversable)
  deriving newtype (Eq, Ord, Bounded, Enum, Ix, Semigroup, Monoid, IsString, Bits, FiniteBits)
  deriving newtype (Num, Real, Integral, Fractional, Floating, RealFrac, RealFloat)

instance Show a => Show (Identity a) where
  showsPrec context = showApplied "Identity" context . runIdentity

instance Read a => Read (Identity a) where
  readPrec = readApplied "Identity" Identity
  readListPrec = readListPrecDefault

instance Applicative Identity where
  pure = Identity
  Identity f <*> Identity x = Identity (f x)
  _ *> second = second

instance Monad Identity where
  Identity x >>= next = next x

instance MonadFix Identity where
  mfix f = fix (f . runIdentity)

instance MonadZip Identity where
  mzipWith = liftA2
