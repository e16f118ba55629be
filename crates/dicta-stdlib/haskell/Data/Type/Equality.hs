{-# LANGUAGE CUSKs #-}
{-# LANGUAGE DataKinds #-}
{-# LANGUAGE GADTs #-}
{-# LANGUAGE TypeFamilies #-}
{-# LANGUAGE UndecidableInstances #-}

-- | Proofs that two types are equal.
module Data.Type.Equality
  ( (:~:) (..), (:~~:) (..), sym, trans, castWith, gcastWith, apply, inner, outer, TestEquality (..)
  , type (==), type (~), type (~~)
  ) where

import Control.Category qualified as Category
import Data.Type.Bool (type (&&))
import Dicta.Prim (unsafeCoerce)
import Dicta.Typeable (SomeTypeRep (..), TypeRep)
import Dicta.Builtin (type (~), type (~~))

infix 4 :~:, :~~:, ==

-- | Matching on 'Refl' tells the type checker that the two types are the same.
data a :~: b where
  Refl :: a :~: a

deriving instance Eq (a :~: b)
deriving instance Ord (a :~: b)
deriving instance Show (a :~: b)

instance a ~ b => Read (a :~: b) where
  readsPrec _ = readsOnly "Refl" Refl

instance a ~ b => Bounded (a :~: b) where
  minBound = Refl
  maxBound = Refl

instance a ~ b => Enum (a :~: b) where
  toEnum n = if n == 0 then Refl else errorWithoutStackTrace "Data.Type.Equality.toEnum: bad argument"
  fromEnum Refl = 0

instance Category.Category (:~:) where
  id = Refl
  later . earlier = trans earlier later

readsOnly :: String -> a -> ReadS a
readsOnly name value = readParen False (\input -> [(value, rest) | (found, rest) <- lex input, found == name])

-- | Equality of types whose kinds may differ.
data (a :: k) :~~: (b :: l) where
  HRefl :: a :~~: a

deriving instance Eq (a :~~: b)
deriving instance Ord (a :~~: b)
deriving instance Show (a :~~: b)

instance a ~~ b => Read (a :~~: b) where
  readsPrec _ = readsOnly "HRefl" HRefl

instance a ~~ b => Bounded (a :~~: b) where
  minBound = HRefl
  maxBound = HRefl

instance a ~~ b => Enum (a :~~: b) where
  toEnum n = if n == 0 then HRefl else errorWithoutStackTrace "Data.Type.Equality.toEnum: bad argument"
  fromEnum HRefl = 0

instance Category.Category (:~~:) where
  id = HRefl
  HRefl . HRefl = HRefl

sym :: a :~: b -> b :~: a
sym Refl = Refl

trans :: a :~: b -> b :~: c -> a :~: c
trans Refl Refl = Refl

castWith :: a :~: b -> a -> b
castWith Refl x = x

gcastWith :: a :~: b -> (a ~ b => r) -> r
gcastWith Refl x = x

apply :: f :~: g -> a :~: b -> f a :~: g b
apply Refl Refl = Refl

inner :: f a :~: g b -> a :~: b
inner Refl = Refl

outer :: f a :~: g b -> f :~: g
outer Refl = Refl

-- | Types whose values determine their index.
class TestEquality f where
  testEquality :: f a -> f b -> Maybe (a :~: b)

instance TestEquality ((:~:) a) where
  testEquality one other = Just (trans (sym one) other)

instance TestEquality ((:~~:) a) where
  testEquality HRefl HRefl = Just Refl

instance TestEquality TypeRep where
  testEquality one other
    | SomeTypeRep one == SomeTypeRep other = Just (unsafeCoerce (Refl :: () :~: ()))
    | otherwise = Nothing

-- | Decides whether two types are equal.
type family (a :: k) == (b :: k) :: Bool where
  f a == g b = (f == g) && (a == b)
  a == a = 'True
  _ == _ = 'False
