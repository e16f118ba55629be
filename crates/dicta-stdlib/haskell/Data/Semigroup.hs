{-# LANGUAGE DerivingVia #-}

-- | Semigroups, and wrappers that choose one for a type that has several.
module Data.Semigroup
  ( Semigroup (..), stimesMonoid, stimesIdempotent, stimesIdempotentMonoid, mtimesDefault
  , Min (..), Max (..), First (..), Last (..), WrappedMonoid (..)
  , Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..), Option (..), option
  , diff, cycle1, Arg (..), ArgMin, ArgMax
  ) where

import Control.Monad.Fix
import Data.Bifunctor
import Data.Functor.Identity
import Data.Monoid (All (..), Any (..), Dual (..), Endo (..), Product (..), Sum (..))
import Dicta.Monad
import Dicta.Semigroup

mtimesDefault :: (Integral b, Monoid a) => b -> a -> a
mtimesDefault n x = if n == 0 then mempty else stimes n x

-- | A value as the function that puts it in front, so that appending takes constant time.
diff :: Semigroup m => m -> Endo m
diff x = Endo (x <>)

cycle1 :: Semigroup m => m -> m
cycle1 x = fix (x <>)

newtype Min a = Min {getMin :: a}
  deriving stock (Eq, Ord, Show, Read, Bounded, Functor, Foldable, Traversable)
  deriving newtype (Enum, Num)
  deriving (Applicative, Monad, MonadFix) via Identity

instance Ord a => Semigroup (Min a) where
  Min x <> Min y = Min (min x y)
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Min a) where
  mempty = maxBound

newtype Max a = Max {getMax :: a}
  deriving stock (Eq, Ord, Show, Read, Bounded, Functor, Foldable, Traversable)
  deriving newtype (Enum, Num)
  deriving (Applicative, Monad, MonadFix) via Identity

instance Ord a => Semigroup (Max a) where
  Max x <> Max y = Max (max x y)
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Max a) where
  mempty = minBound

newtype First a = First {getFirst :: a}
  deriving stock (Eq, Ord, Show, Read, Bounded, Functor, Foldable, Traversable)
  deriving newtype (Enum)
  deriving (Applicative, Monad, MonadFix) via Identity

instance Semigroup (First a) where
  x <> _ = x
  stimes = stimesIdempotent

newtype Last a = Last {getLast :: a}
  deriving stock (Eq, Ord, Show, Read, Bounded, Functor, Foldable, Traversable)
  deriving newtype (Enum)
  deriving (Applicative, Monad, MonadFix) via Identity

instance Semigroup (Last a) where
  _ <> y = y
  stimes = stimesIdempotent

newtype WrappedMonoid m = WrapMonoid {unwrapMonoid :: m}
  deriving stock (Eq, Ord, Show, Read, Bounded)
  deriving newtype (Enum)

instance Monoid m => Semigroup (WrappedMonoid m) where
  WrapMonoid x <> WrapMonoid y = WrapMonoid (mappend x y)

instance Monoid m => Monoid (WrappedMonoid m) where
  mempty = WrapMonoid mempty

newtype Option a = Option {getOption :: Maybe a}
  deriving stock (Eq, Ord, Show, Read, Functor, Foldable, Traversable)
  deriving newtype (Semigroup, Monoid, Applicative, Alternative, Monad, MonadPlus, MonadFix)

option :: b -> (a -> b) -> Option a -> b
option absent present = maybe absent present . getOption

-- | A key with a value that comparisons ignore.
data Arg a b = Arg a b
  deriving stock (Show, Read, Functor, Foldable, Traversable)

type ArgMin a b = Min (Arg a b)

type ArgMax a b = Max (Arg a b)

instance Eq a => Eq (Arg a b) where
  Arg x _ == Arg y _ = x == y

-- | Among equal keys, both 'min' and 'max' keep the left.
instance Ord a => Ord (Arg a b) where
  compare (Arg x _) (Arg y _) = compare x y
  max left right = if left >= right then left else right

instance Bifunctor Arg where
  bimap f g (Arg key value) = Arg (f key) (g value)
