{-# LANGUAGE DerivingVia #-}

-- | Orderings.
module Data.Ord (Ord (..), Ordering (..), Down (..), comparing) where

import Control.Monad.Fix
import Control.Monad.Zip
import Data.Bits
import Data.Functor.Identity
import Data.Ix
import Dicta.Base (comparing)
import Dicta.Read
import Dicta.Show (showApplied)

-- | Reverses the order of a type.
newtype Down a = Down {getDown :: a}
  deriving stock (Functor, Foldable, Traversable)
  deriving newtype (Eq, Ix, Semigroup, Monoid, Bits, FiniteBits, Num, Real, Fractional, Floating, RealFrac, RealFloat)
  deriving (Applicative, Monad, MonadFix, MonadZip) via Identity

instance Ord a => Ord (Down a) where
  compare (Down x) (Down y) = compare y x

instance Bounded a => Bounded (Down a) where
  minBound = Down maxBound
  maxBound = Down minBound

instance Show a => Show (Down a) where
  showsPrec context = showApplied "Down" context . getDown

instance Read a => Read (Down a) where
  readPrec = readApplied "Down" Down
  readListPrec = readListPrecDefault
