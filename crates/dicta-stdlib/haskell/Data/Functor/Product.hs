-- | Two functors side by side.
module Data.Functor.Product (Product (..)) where

import Control.Applicative
import Control.Monad (MonadPlus)
import Control.Monad.Fix
import Control.Monad.Zip
import Data.Functor.Classes
import Data.Functor.Contravariant

data Product f g a = Pair (f a) (g a)
  deriving (Functor, Foldable, Traversable)

left :: Product f g a -> f a
left (Pair x _) = x

right :: Product f g a -> g a
right (Pair _ y) = y

instance (Contravariant f, Contravariant g) => Contravariant (Product f g) where
  contramap f (Pair x y) = Pair (contramap f x) (contramap f y)

instance (Applicative f, Applicative g) => Applicative (Product f g) where
  pure x = Pair (pure x) (pure x)
  liftA2 f (Pair x y) (Pair x' y') = Pair (liftA2 f x x') (liftA2 f y y')

instance (Alternative f, Alternative g) => Alternative (Product f g) where
  empty = Pair empty empty
  Pair x y <|> Pair x' y' = Pair (x <|> x') (y <|> y')

instance (Monad f, Monad g) => Monad (Product f g) where
  Pair x y >>= next = Pair (x >>= left . next) (y >>= right . next)

instance (MonadPlus f, MonadPlus g) => MonadPlus (Product f g)

instance (MonadFix f, MonadFix g) => MonadFix (Product f g) where
  mfix f = Pair (mfix (left . f)) (mfix (right . f))

instance (MonadZip f, MonadZip g) => MonadZip (Product f g) where
  mzipWith f (Pair x y) (Pair x' y') = Pair (mzipWith f x x') (mzipWith f y y')

instance (Eq1 f, Eq1 g) => Eq1 (Product f g) where
  liftEq same (Pair x y) (Pair x' y') = liftEq same x x' && liftEq same y y'

instance (Ord1 f, Ord1 g) => Ord1 (Product f g) where
  liftCompare order (Pair x y) (Pair x' y') = liftCompare order x x' <> liftCompare order y y'

instance (Show1 f, Show1 g) => Show1 (Product f g) where
  liftShowsPrec item items context (Pair x y) =
    showsBinaryWith (liftShowsPrec item items) (liftShowsPrec item items) "Pair" context x y

instance (Read1 f, Read1 g) => Read1 (Product f g) where
  liftReadPrec item items =
    readData (readBinaryWith (liftReadPrec item items) (liftReadPrec item items) "Pair" Pair)

deriving instance (Eq (f a), Eq (g a)) => Eq (Product f g a)
deriving instance (Ord (f a), Ord (g a)) => Ord (Product f g a)
deriving instance (Show (f a), Show (g a)) => Show (Product f g a)
deriving instance (Read (f a), Read (g a)) => Read (Product f g a)

instance (Semigroup (f a), Semigroup (g a)) => Semigroup (Product f g a) where
  Pair x y <> Pair x' y' = Pair (x <> x') (y <> y')

instance (Monoid (f a), Monoid (g a)) => Monoid (Product f g a) where
  mempty = Pair mempty mempty
