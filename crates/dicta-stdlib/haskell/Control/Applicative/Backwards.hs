{-# LANGUAGE DerivingStrategies #-}

-- | An applicative functor whose effects come in the opposite order.
module Control.Applicative.Backwards (Backwards (..)) where

import Control.Applicative
import Data.Foldable1 (Foldable1 (foldMap1))
import Data.Functor.Classes
import Data.Functor.Contravariant
import GHC.Generics (Generic, Generic1)

newtype Backwards f a = Backwards {forwards :: f a}
  deriving newtype (Functor, Contravariant, Foldable)
  deriving stock (Generic, Generic1)

instance Applicative f => Applicative (Backwards f) where
  pure = Backwards . pure
  liftA2 f (Backwards one) (Backwards other) = Backwards (liftA2 (flip f) other one)

instance Alternative f => Alternative (Backwards f) where
  empty = Backwards empty
  Backwards one <|> Backwards other = Backwards (one <|> other)

instance Foldable1 f => Foldable1 (Backwards f) where
  foldMap1 f = foldMap1 f . forwards

instance Traversable f => Traversable (Backwards f) where
  traverse f = fmap Backwards . traverse f . forwards

instance Eq1 f => Eq1 (Backwards f) where
  liftEq same (Backwards one) (Backwards other) = liftEq same one other

instance Ord1 f => Ord1 (Backwards f) where
  liftCompare order (Backwards one) (Backwards other) = liftCompare order one other

instance Show1 f => Show1 (Backwards f) where
  liftShowsPrec item items context (Backwards inner) =
    showsUnaryWith (liftShowsPrec item items) "Backwards" context inner

instance Read1 f => Read1 (Backwards f) where
  liftReadPrec item items = readData (readUnaryWith (liftReadPrec item items) "Backwards" Backwards)

instance (Eq1 f, Eq a) => Eq (Backwards f a) where (==) = eq1
instance (Ord1 f, Ord a) => Ord (Backwards f a) where compare = compare1
instance (Show1 f, Show a) => Show (Backwards f a) where showsPrec = showsPrec1
instance (Read1 f, Read a) => Read (Backwards f a) where readsPrec = readsPrec1
