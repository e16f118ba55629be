{-# LANGUAGE DataKinds #-}
{-# LANGUAGE NoStarIsType #-}
{-# LANGUAGE PatternSynonyms #-}

-- | Natural numbers as types.
module GHC.TypeNats
  ( Natural, Nat, KnownNat (..), natVal, SomeNat (..), someNatVal, sameNat, decideNat, cmpNat
  , SNat, pattern SNat, fromSNat, withSomeSNat, withKnownNat
  , type (<=), type (<=?), type (+), type (*), type (^), type (-), Div, Mod, Log2, CmpNat
  ) where

import Data.Proxy
import Data.Type.Equality ((:~:))
import Data.Type.Ord
import Data.Void (Void)
import Dicta.TypeLits
import Dicta.TypeLits.Compare
import Numeric.Natural (Natural)

natVal :: forall n proxy. KnownNat n => proxy n -> Natural
natVal _ = fromSNat (natSing @n)

fromSNat :: SNat n -> Natural
fromSNat (UnsafeSNat value) = value

withSomeSNat :: Natural -> (forall n. SNat n -> r) -> r
withSomeSNat value use = use (UnsafeSNat value)

-- | One that is known only while the program runs.
data SomeNat = forall n. KnownNat n => SomeNat (Proxy n)

someNatVal :: Natural -> SomeNat
someNatVal value =
  withSomeSNat value (\(singleton :: SNat n) -> withKnownNat singleton (SomeNat (Proxy @n)))

instance Eq SomeNat where
  SomeNat x == SomeNat y = natVal x == natVal y

instance Ord SomeNat where
  compare (SomeNat x) (SomeNat y) = compare (natVal x) (natVal y)

instance Show SomeNat where
  showsPrec context (SomeNat x) = showsPrec context (natVal x)

instance Read SomeNat where
  readsPrec context input = [(someNatVal x, rest) | (x, rest) <- readsPrec context input]

sameNat :: (KnownNat a, KnownNat b) => proxy1 a -> proxy2 b -> Maybe (a :~: b)
sameNat x y = equalIf (natVal x == natVal y)

decideNat ::
  (KnownNat a, KnownNat b) => proxy1 a -> proxy2 b -> Either (a :~: b -> Void) (a :~: b)
decideNat x y = decided (sameNat x y)

cmpNat :: (KnownNat a, KnownNat b) => proxy1 a -> proxy2 b -> OrderingI a b
cmpNat x y = ordered (compare (natVal x) (natVal y))
