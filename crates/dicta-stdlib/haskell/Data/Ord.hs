{-# LANGUAGE DerivingVia #-}

-- | Orderings.
module Data.Ord (Ord (..), Ordering (..), Down (..), comparing, clamp) where

import Control.Monad.Fix
import Control.Monad.Zip
import Data.Bits
import Data.Functor.Identity
import Data.Ix
import Dicta.Base (comparing)
import Dicta.Read
import Dicta.Show (showApplied)

-- | The nearest value within the bounds.
clamp :: Ord a => (a, a) -> a -> a
clamp (low, high) x = min high (max x low)

-- | Reverses the order of a type.
newtype Down a = Down {getDown :: a}
  deriving stock (Functor, Foldable, Traversable)
  deriving newtype (Eq, Ix, Semigroup, Monoid, Bits, FiniteBits)
  deriving newtype (Num, Real, Fractional, Floating, RealFrac, RealFloat)
  deriving (Applicative, Monad, MonadFix, MonadZip) via Identity

instance Ord a => Ord (Down a) where
  compare (Down x) (Down y) = compare y x
  Down x < Down y = y < x
  Down x <= Down y = y <= x
  Down x > Down y = y > x
  Down x >= Down y = y >= x
  min (Down x) (Down y) = Down (max y x)
  max (Down x) (Down y) = Down (min y x)

instance (Enum a, Bounded a, Eq a) => Enum (Down a) where
  succ = fmap pred
  pred = fmap succ
  fromEnum = complement . fromEnum . getDown
  toEnum = Down . toEnum . complement
  enumFrom (Down x) = map Down (if x == minBound then [x] else [x, pred x ..])
  enumFromThen (Down x) (Down y) = map Down [x, y ..]

instance Bounded a => Bounded (Down a) where
  minBound = Down maxBound
  maxBound = Down minBound

instance Show a => Show (Down a) where
  showsPrec context = showApplied "Down" context . getDown

instance Read a => Read (Down a) where
  readPrec = readApplied "Down" Down
  readListPrec = readListPrecDefault
