{-# LANGUAGE DerivingStrategies #-}

-- | A structure that is folded and traversed from its other end.
module Data.Functor.Reverse (Reverse (..)) where

import Control.Applicative
import Control.Applicative.Backwards
import Control.Monad (MonadPlus)
import Data.Foldable1 (Foldable1 (foldMap1))
import Data.Functor.Classes
import Data.Functor.Contravariant
import Data.Monoid (Dual (..))
import GHC.Generics (Generic, Generic1)

newtype Reverse f a = Reverse {getReverse :: f a}
  deriving newtype (Functor, Contravariant, Applicative, Alternative, Monad, MonadFail, MonadPlus)
  deriving stock (Generic, Generic1)

instance Foldable f => Foldable (Reverse f) where
  foldMap f = getDual . foldMap (Dual . f) . getReverse
  foldr f end = foldl (flip f) end . getReverse
  foldl f start = foldr (flip f) start . getReverse
  null = null . getReverse
  length = length . getReverse

instance Foldable1 f => Foldable1 (Reverse f) where
  foldMap1 f = getDual . foldMap1 (Dual . f) . getReverse

instance Traversable f => Traversable (Reverse f) where
  traverse f = fmap Reverse . forwards . traverse (Backwards . f) . getReverse

instance Eq1 f => Eq1 (Reverse f) where
  liftEq same (Reverse one) (Reverse other) = liftEq same one other

instance Ord1 f => Ord1 (Reverse f) where
  liftCompare order (Reverse one) (Reverse other) = liftCompare order one other

instance Show1 f => Show1 (Reverse f) where
  liftShowsPrec item items context (Reverse inner) =
    showsUnaryWith (liftShowsPrec item items) "Reverse" context inner

instance Read1 f => Read1 (Reverse f) where
  liftReadPrec item items = readData (readUnaryWith (liftReadPrec item items) "Reverse" Reverse)

instance (Eq1 f, Eq a) => Eq (Reverse f a) where (==) = eq1
instance (Ord1 f, Ord a) => Ord (Reverse f a) where compare = compare1
instance (Show1 f, Show a) => Show (Reverse f a) where showsPrec = showsPrec1
instance (Read1 f, Read a) => Read (Reverse f a) where readsPrec = readsPrec1
