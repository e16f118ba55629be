{-# LANGUAGE DataKinds, DerivingVia, DuplicateRecordFields, FunctionalDependencies, GADTs #-}
{-# LANGUAGE ImplicitParams, PatternSynonyms, QuantifiedConstraints, TypeFamilies #-}
module Forms where

import Data.Coerce (coerce)
import Data.Kind (Type)
import Data.Monoid (Sum (..))
import Data.Proxy (Proxy (..))
import GHC.TypeLits

data Term a where
  Number :: !Int -> Term Int
  Pair :: Show a => Term a -> Term b -> Term (a, b)

value :: Term a -> a
value (Number n) = n
value (Pair a b) = (value a, value b)

type family Element c
type instance Element [a] = a

type family Flip a where
  Flip Int = Bool
  Flip Bool = Int

data family Box a
newtype instance Box Int = IntBox Int

first :: [a] -> Element [a]
first (x : _) = x

flipped :: Flip Int
flipped = True

unbox :: Box Int -> Int
unbox = coerce

newtype Count = Count Int deriving (Semigroup, Monoid) via Sum Int

data Cat = Cat {name :: String} | Stray deriving (Eq, Show)
data Dog = Dog {name :: String}

class Holds c e | c -> e where
  hold :: e -> c
  none :: c

instance Holds [a] a where
  hold x = [x]

pattern Zero :: (Eq a, Num a) => a
pattern Zero = 0

isZero :: Word -> Bool
isZero Zero = True
isZero 18446744073709551615 = False

showAll :: forall (f :: Type -> Type). (forall a. Show a => Show (f a)) => f Int -> String
showAll = show

literals :: (Integer, Double, Float, Char, String, Integer, String)
literals = (2 ^ 70, 1e999, 0.1, '\55296', "\955x", natVal (Proxy @3), symbolVal (Proxy @"s"))

evens :: [Int]
evens = let ?step = 2 in let go n = n : go (n + ?step) in go 0
