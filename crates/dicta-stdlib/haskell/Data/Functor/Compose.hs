{-# LANGUAGE DerivingStrategies #-}

-- | One functor inside another.
module Data.Functor.Compose (Compose (..)) where

import Data.Functor.Classes
import Data.Type.Equality
import Dicta.Monad
import Dicta.Read

infixr 9 `Compose`

newtype Compose f g a = Compose {getCompose :: f (g a)}

instance (Functor f, Functor g) => Functor (Compose f g) where
  fmap f (Compose nested) = Compose (fmap (fmap f) nested)

instance (Foldable f, Foldable g) => Foldable (Compose f g) where
  foldMap f (Compose nested) = foldMap (foldMap f) nested

instance (Traversable f, Traversable g) => Traversable (Compose f g) where
  traverse f (Compose nested) = Compose <$> traverse (traverse f) nested

instance (Applicative f, Applicative g) => Applicative (Compose f g) where
  pure = Compose . pure . pure
  Compose function <*> Compose argument = Compose (liftA2 (<*>) function argument)
  liftA2 f (Compose one) (Compose other) = Compose (liftA2 (liftA2 f) one other)

instance (Alternative f, Applicative g) => Alternative (Compose f g) where
  empty = Compose empty
  Compose one <|> Compose other = Compose (one <|> other)

instance (Eq1 f, Eq1 g) => Eq1 (Compose f g) where
  liftEq same (Compose one) (Compose other) = liftEq (liftEq same) one other

instance (Ord1 f, Ord1 g) => Ord1 (Compose f g) where
  liftCompare order (Compose one) (Compose other) = liftCompare (liftCompare order) one other

instance (Show1 f, Show1 g) => Show1 (Compose f g) where
  liftShowsPrec item items context (Compose nested) =
    showsUnaryWith both "Compose" context nested
    where
      both = liftShowsPrec (liftShowsPrec item items) (liftShowList item items)

instance (Read1 f, Read1 g) => Read1 (Compose f g) where
  liftReadPrec item items = readData (readUnaryWith both "Compose" Compose)
    where
      both = liftReadPrec (liftReadPrec item items) (liftReadListPrec item items)
  liftReadListPrec = liftReadListPrecDefault

instance Show (f (g a)) => Show (Compose f g a) where
  showsPrec context = showsUnaryWith showsPrec "Compose" context . getCompose

instance Read (f (g a)) => Read (Compose f g a) where
  readPrec = readApplied "Compose" Compose
  readListPrec = readListPrecDefault

deriving newtype instance Eq (f (g a)) => Eq (Compose f g a)
deriving newtype instance Ord (f (g a)) => Ord (Compose f g a)
deriving newtype instance Bounded (f (g a)) => Bounded (Compose f g a)
deriving newtype instance Enum (f (g a)) => Enum (Compose f g a)
deriving newtype instance Semigroup (f (g a)) => Semigroup (Compose f g a)
deriving newtype instance Monoid (f (g a)) => Monoid (Compose f g a)
deriving newtype instance Num (f (g a)) => Num (Compose f g a)
deriving newtype instance Real (f (g a)) => Real (Compose f g a)
deriving newtype instance Integral (f (g a)) => Integral (Compose f g a)
deriving newtype instance Fractional (f (g a)) => Fractional (Compose f g a)
deriving newtype instance RealFrac (f (g a)) => RealFrac (Compose f g a)
deriving newtype instance Floating (f (g a)) => Floating (Compose f g a)
deriving newtype instance RealFloat (f (g a)) => RealFloat (Compose f g a)

instance TestEquality f => TestEquality (Compose f g) where
  testEquality (Compose one) (Compose other) = fmap inner (testEquality one other)
