{-# LANGUAGE DerivingVia #-}

-- | The functor that ignores its argument, under the name that transformers gave it.
module Data.Functor.Constant (Constant (..)) where

import Data.Bifoldable
import Data.Bifunctor
import Data.Bitraversable
import Data.Data (Data)
import Data.Functor.Classes
import Data.Functor.Const
import Data.Functor.Contravariant
import GHC.Generics (Generic, Generic1)

newtype Constant a b = Constant {getConstant :: a}
  deriving newtype (Eq, Ord, Semigroup, Monoid)
  deriving stock (Functor, Foldable, Traversable, Generic, Generic1, Data)
  deriving (Applicative, Contravariant) via Const a

instance Show a => Show (Constant a b) where
  showsPrec context = showsUnaryWith showsPrec "Constant" context . getConstant

instance Read a => Read (Constant a b) where
  readsPrec = readsData (readsUnaryWith readsPrec "Constant" Constant)

instance Bifunctor Constant where
  bimap f _ = Constant . f . getConstant

instance Bifoldable Constant where
  bifoldMap f _ = f . getConstant

instance Bitraversable Constant where
  bitraverse f _ = fmap Constant . f . getConstant

instance Eq2 Constant where
  liftEq2 same _ (Constant x) (Constant y) = same x y

instance Ord2 Constant where
  liftCompare2 order _ (Constant x) (Constant y) = order x y

instance Show2 Constant where
  liftShowsPrec2 item _ _ _ context = showsUnaryWith item "Constant" context . getConstant

instance Read2 Constant where
  liftReadPrec2 item _ _ _ = readData (readUnaryWith item "Constant" Constant)

instance Eq a => Eq1 (Constant a)
instance Ord a => Ord1 (Constant a)
instance Show a => Show1 (Constant a)

instance Read a => Read1 (Constant a) where
  liftReadsPrec _ _ = readsPrec
