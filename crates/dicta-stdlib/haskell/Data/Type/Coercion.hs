{-# LANGUAGE GADTs #-}

-- | Proofs that two types have the same representation.
module Data.Type.Coercion
  ( Coercion (..), coerceWith, gcoerceWith, sym, trans, repr, TestCoercion (..)
  ) where

import Control.Category qualified as Category
import Data.Coerce
import Data.Type.Equality ((:~:) (..), (:~~:) (..))

data Coercion a b where
  Coercion :: Coercible a b => Coercion a b

deriving instance Eq (Coercion a b)
deriving instance Ord (Coercion a b)
deriving instance Show (Coercion a b)

instance Coercible a b => Read (Coercion a b) where
  readsPrec _ = readParen False (\input -> [(Coercion, rest) | ("Coercion", rest) <- lex input])

instance Coercible a b => Bounded (Coercion a b) where
  minBound = Coercion
  maxBound = Coercion

instance Coercible a b => Enum (Coercion a b) where
  toEnum 0 = Coercion
  toEnum _ = errorWithoutStackTrace "Data.Type.Coercion.toEnum: bad argument"
  fromEnum Coercion = 0

instance Category.Category Coercion where
  id = Coercion
  later . earlier = trans earlier later

coerceWith :: Coercion a b -> a -> b
coerceWith Coercion = coerce

gcoerceWith :: Coercion a b -> (Coercible a b => r) -> r
gcoerceWith Coercion x = x

sym :: Coercion a b -> Coercion b a
sym Coercion = Coercion

trans :: Coercion a b -> Coercion b c -> Coercion a c
trans Coercion Coercion = Coercion

repr :: a :~: b -> Coercion a b
repr Refl = Coercion

-- | Types whose values determine the representation of their index.
class TestCoercion f where
  testCoercion :: f a -> f b -> Maybe (Coercion a b)

instance TestCoercion ((:~:) a) where
  testCoercion Refl Refl = Just Coercion

instance TestCoercion ((:~~:) a) where
  testCoercion HRefl HRefl = Just Coercion

instance TestCoercion (Coercion a) where
  testCoercion one other = Just (trans (sym one) other)
