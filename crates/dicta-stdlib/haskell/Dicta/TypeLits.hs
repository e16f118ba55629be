{-# LANGUAGE DataKinds #-}
{-# LANGUAGE GADTs #-}
{-# LANGUAGE NoStarIsType #-}
{-# LANGUAGE PatternSynonyms #-}
{-# LANGUAGE RoleAnnotations #-}
{-# LANGUAGE TypeFamilies #-}
{-# LANGUAGE ViewPatterns #-}

-- | What the compiler knows of numbers, strings and characters as types.
module Dicta.TypeLits where

import Data.Type.Coercion (TestCoercion (..), repr)
import Data.Type.Equality (TestEquality (..), (:~:) (..))
import Dicta.Builtin (Symbol)
import Dicta.Evidence (Known (..), withDict)
import Dicta.Prim (unsafeCoerce)
import Dicta.Typeable (TypeRep, literalRep)
import Numeric.Natural (Natural)

infixr 8 ^
infixl 7 *, `Div`, `Mod`
infixl 6 +, -

type Nat = Natural

-- | Sound because a literal type is determined by its value.
equalIf :: forall a b. Bool -> Maybe (a :~: b)
equalIf same = if same then Just (unsafeCoerce (Refl :: a :~: a)) else Nothing

showSingleton :: Show a => String -> Int -> a -> ShowS
showSingleton name context value =
  showParen (context > 10) (showString name . showString " @" . showsPrec 11 value)

-- * Numbers

-- | Solved by the compiler for each literal.
class KnownNat (n :: Nat) where
  natSing :: SNat n

-- | The value of the type @n@.
type role SNat nominal
newtype SNat (n :: Nat) = UnsafeSNat Natural

instance Eq (SNat n) where
  _ == _ = True

instance Ord (SNat n) where
  compare _ _ = EQ

instance Show (SNat n) where
  showsPrec context (UnsafeSNat value) = showSingleton "SNat" context value

instance TestEquality SNat where
  testEquality (UnsafeSNat x) (UnsafeSNat y) = equalIf (x == y)

instance TestCoercion SNat where
  testCoercion x y = fmap repr (testEquality x y)

pattern SNat :: forall n. () => KnownNat n => SNat n
pattern SNat <- ((\singleton -> withKnownNat singleton (Known @(KnownNat n))) -> Known)
  where
    SNat = natSing
{-# COMPLETE SNat #-}

withKnownNat :: forall n r. SNat n -> (KnownNat n => r) -> r
withKnownNat = withDict @(KnownNat n)

numberRep :: forall n. SNat n -> TypeRep n
numberRep (UnsafeSNat value) = literalRep (show value)

numberSingleton :: forall n. Integer -> SNat n
numberSingleton = UnsafeSNat . fromInteger

-- * Strings

-- | Solved by the compiler for each literal.
class KnownSymbol (n :: Symbol) where
  symbolSing :: SSymbol n

-- | The value of the type @n@.
type role SSymbol nominal
newtype SSymbol (n :: Symbol) = UnsafeSSymbol String

instance Eq (SSymbol n) where
  _ == _ = True

instance Ord (SSymbol n) where
  compare _ _ = EQ

instance Show (SSymbol n) where
  showsPrec context (UnsafeSSymbol value) = showSingleton "SSymbol" context value

instance TestEquality SSymbol where
  testEquality (UnsafeSSymbol x) (UnsafeSSymbol y) = equalIf (x == y)

instance TestCoercion SSymbol where
  testCoercion x y = fmap repr (testEquality x y)

pattern SSymbol :: forall n. () => KnownSymbol n => SSymbol n
pattern SSymbol <- ((\singleton -> withKnownSymbol singleton (Known @(KnownSymbol n))) -> Known)
  where
    SSymbol = symbolSing
{-# COMPLETE SSymbol #-}

withKnownSymbol :: forall n r. SSymbol n -> (KnownSymbol n => r) -> r
withKnownSymbol = withDict @(KnownSymbol n)

textRep :: forall n. SSymbol n -> TypeRep n
textRep (UnsafeSSymbol value) = literalRep (show value)

textSingleton :: forall n. [Char] -> SSymbol n
textSingleton = UnsafeSSymbol

-- * Characters

-- | Solved by the compiler for each literal.
class KnownChar (n :: Char) where
  charSing :: SChar n

-- | The value of the type @n@.
type role SChar nominal
newtype SChar (n :: Char) = UnsafeSChar Char

instance Eq (SChar n) where
  _ == _ = True

instance Ord (SChar n) where
  compare _ _ = EQ

instance Show (SChar n) where
  showsPrec context (UnsafeSChar value) = showSingleton "SChar" context value

instance TestEquality SChar where
  testEquality (UnsafeSChar x) (UnsafeSChar y) = equalIf (x == y)

instance TestCoercion SChar where
  testCoercion x y = fmap repr (testEquality x y)

pattern SChar :: forall n. () => KnownChar n => SChar n
pattern SChar <- ((\singleton -> withKnownChar singleton (Known @(KnownChar n))) -> Known)
  where
    SChar = charSing
{-# COMPLETE SChar #-}

withKnownChar :: forall n r. SChar n -> (KnownChar n => r) -> r
withKnownChar = withDict @(KnownChar n)

characterRep :: forall n. SChar n -> TypeRep n
characterRep (UnsafeSChar value) = literalRep (show value)

characterSingleton :: forall n. Char -> SChar n
characterSingleton = UnsafeSChar

-- * Families that the compiler reduces. They are closed, so that no module can add to them.

type family (a :: Nat) + (b :: Nat) :: Nat where {}
type family (a :: Nat) - (b :: Nat) :: Nat where {}
type family (a :: Nat) * (b :: Nat) :: Nat where {}
type family (a :: Nat) ^ (b :: Nat) :: Nat where {}
type family Div (a :: Nat) (b :: Nat) :: Nat where {}
type family Mod (a :: Nat) (b :: Nat) :: Nat where {}
type family Log2 (a :: Nat) :: Nat where {}
type family AtMost (a :: Nat) (b :: Nat) :: Bool where {}
type family CmpNat (a :: Nat) (b :: Nat) :: Ordering where {}
type family CmpSymbol (a :: Symbol) (b :: Symbol) :: Ordering where {}
type family CmpChar (a :: Char) (b :: Char) :: Ordering where {}
type family AppendSymbol (a :: Symbol) (b :: Symbol) :: Symbol where {}
type family ConsSymbol (a :: Char) (b :: Symbol) :: Symbol where {}
type family UnconsSymbol (a :: Symbol) :: Maybe (Char, Symbol) where {}
type family CharToNat (a :: Char) :: Nat where {}
type family NatToChar (a :: Nat) :: Char where {}
