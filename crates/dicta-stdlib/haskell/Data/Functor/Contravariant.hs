{-# LANGUAGE DerivingVia #-}

-- | Types that consume their parameter, and so are mapped over backwards.
module Data.Functor.Contravariant
  ( Contravariant (..), phantom, (>$<), (>$$<), ($<)
  , Predicate (..), Comparison (..), defaultComparison, Equivalence (..), defaultEquivalence
  , comparisonEquivalence
  , Op (..)
  ) where

import Control.Category qualified as Category
import Data.Function (on)
import Data.Functor.Compose
import Data.Functor.Const
import Data.Monoid (All (..), Alt (..), Ap (..))
import Data.Proxy

infixl 4 >$, $<, >$<, >$$<

class Contravariant f where
  contramap :: (a' -> a) -> f a -> f a'

  (>$) :: b -> f b -> f a
  x >$ consumer = contramap (const x) consumer
  {-# MINIMAL contramap #-}

-- | What can be mapped over in both directions has nothing to do with its parameter.
phantom :: (Functor f, Contravariant f) => f a -> f b
phantom x = () >$ (() <$ x)

($<) :: Contravariant f => f b -> b -> f a
($<) = flip (>$)

(>$<) :: Contravariant f => (a -> b) -> f b -> f a
(>$<) = contramap

(>$$<) :: Contravariant f => f b -> (a -> b) -> f a
(>$$<) = flip contramap

instance Contravariant Proxy where
  contramap _ _ = Proxy

instance Contravariant (Const a) where
  contramap _ (Const x) = Const x

instance Contravariant f => Contravariant (Alt f) where
  contramap f = Alt . contramap f . getAlt

instance (Functor f, Contravariant g) => Contravariant (Compose f g) where
  contramap f = Compose . fmap (contramap f) . getCompose

newtype Predicate a = Predicate {getPredicate :: a -> Bool}
  deriving (Semigroup, Monoid) via a -> All
  deriving (Contravariant) via Op Bool

newtype Comparison a = Comparison {getComparison :: a -> a -> Ordering}
  deriving newtype (Semigroup, Monoid)

instance Contravariant Comparison where
  contramap f (Comparison order) = Comparison (order `on` f)

defaultComparison :: Ord a => Comparison a
defaultComparison = Comparison compare

newtype Equivalence a = Equivalence {getEquivalence :: a -> a -> Bool}
  deriving (Semigroup, Monoid) via a -> a -> All

instance Contravariant Equivalence where
  contramap f (Equivalence same) = Equivalence (same `on` f)

defaultEquivalence :: Eq a => Equivalence a
defaultEquivalence = Equivalence (==)

comparisonEquivalence :: Comparison a -> Equivalence a
comparisonEquivalence (Comparison order) = Equivalence (\x y -> order x y == EQ)

-- | A function with its type parameters in the other order.
newtype Op a b = Op {getOp :: b -> a}
  deriving newtype (Semigroup, Monoid)
  deriving (Num) via Ap ((->) b) a

instance Contravariant (Op a) where
  contramap f (Op consume) = Op (consume . f)

instance Fractional a => Fractional (Op a b) where
  Op f / Op g = Op (liftA2 (/) f g)
  recip = onResult recip
  fromRational = Op . const . fromRational

instance Floating a => Floating (Op a b) where
  pi = Op (const pi)
  Op f ** Op g = Op (liftA2 (**) f g)
  logBase (Op f) (Op g) = Op (liftA2 logBase f g)
  exp = onResult exp
  log = onResult log
  sqrt = onResult sqrt
  sin = onResult sin
  cos = onResult cos
  tan = onResult tan
  asin = onResult asin
  acos = onResult acos
  atan = onResult atan
  sinh = onResult sinh
  cosh = onResult cosh
  tanh = onResult tanh
  asinh = onResult asinh
  acosh = onResult acosh
  atanh = onResult atanh

onResult :: (a -> a) -> Op a b -> Op a b
onResult f (Op g) = Op (f . g)

instance Category.Category Op where
  id = Op id
  Op outer . Op inner = Op (inner . outer)
