-- | One functor or another.
module Data.Functor.Sum (Sum (..)) where

import Data.Functor.Classes
import Data.Functor.Contravariant
import Dicta.ReadPrec ((+++))

data Sum f g a = InL (f a) | InR (g a)
  deriving (Functor, Foldable, Traversable)

instance (Contravariant f, Contravariant g) => Contravariant (Sum f g) where
  contramap f (InL x) = InL (contramap f x)
  contramap f (InR y) = InR (contramap f y)

asEither :: Sum f g a -> Either (f a) (g a)
asEither (InL x) = Left x
asEither (InR y) = Right y

instance (Eq1 f, Eq1 g) => Eq1 (Sum f g) where
  liftEq same one other = liftEq2 (liftEq same) (liftEq same) (asEither one) (asEither other)

instance (Ord1 f, Ord1 g) => Ord1 (Sum f g) where
  liftCompare order one other =
    liftCompare2 (liftCompare order) (liftCompare order) (asEither one) (asEither other)

instance (Show1 f, Show1 g) => Show1 (Sum f g) where
  liftShowsPrec item items context (InL x) =
    showsUnaryWith (liftShowsPrec item items) "InL" context x
  liftShowsPrec item items context (InR y) =
    showsUnaryWith (liftShowsPrec item items) "InR" context y

instance (Read1 f, Read1 g) => Read1 (Sum f g) where
  liftReadPrec item items =
    readData $
      readUnaryWith (liftReadPrec item items) "InL" InL
        +++ readUnaryWith (liftReadPrec item items) "InR" InR

deriving instance (Eq (f a), Eq (g a)) => Eq (Sum f g a)
deriving instance (Ord (f a), Ord (g a)) => Ord (Sum f g a)
deriving instance (Show (f a), Show (g a)) => Show (Sum f g a)
deriving instance (Read (f a), Read (g a)) => Read (Sum f g a)
