{-# LANGUAGE AllowAmbiguousTypes #-}
{-# LANGUAGE DataKinds #-}
{-# LANGUAGE NoStarIsType #-}
{-# LANGUAGE TypeFamilies #-}

-- | Numbers and strings as types, and errors that a library words itself.
module GHC.TypeLits
  ( Natural, Nat, Symbol
  , KnownNat, natVal, SomeNat (..), someNatVal, sameNat
  , KnownSymbol, symbolVal, SomeSymbol (..), someSymbolVal, sameSymbol
  , type (<=), type (<=?), type (+), type (*), type (^), type (-), Div, Mod, Log2, CmpNat, CmpSymbol, AppendSymbol
  , TypeError, ErrorMessage (..)
  ) where

import Data.Proxy
import Data.Type.Equality ((:~:) (..))
import Dicta.Builtin (Symbol)
import Dicta.Evidence (supply)
import Dicta.Prim (unsafeCoerce)
import Numeric.Natural (Natural)

infixr 8 ^
infixl 7 *, `Div`, `Mod`
infixl 6 +, -, :<>:
infixl 5 :$$:
infix 4 <=, <=?

-- * Numbers

-- | The kind of numeric literals.
type Nat = Natural

-- | Solved by the compiler for each literal.
class KnownNat (n :: Nat) where
  natOf :: Integer

natVal :: forall n proxy. KnownNat n => proxy n -> Integer
natVal _ = natOf @n

-- | A number that is known only while the program runs.
data SomeNat = forall n. KnownNat n => SomeNat (Proxy n)

newtype GivenNat n = GivenNat (KnownNat n => SomeNat)

someNatVal :: Integer -> Maybe SomeNat
someNatVal n = if n < 0 then Nothing else Just (supply n (packNat Proxy))

packNat :: Proxy n -> GivenNat n
packNat proxy = GivenNat (SomeNat proxy)

someNatValue :: SomeNat -> Integer
someNatValue (SomeNat proxy) = natVal proxy

instance Eq SomeNat where
  x == y = someNatValue x == someNatValue y

instance Ord SomeNat where
  compare x y = compare (someNatValue x) (someNatValue y)

instance Show SomeNat where
  showsPrec context = showsPrec context . someNatValue

instance Read SomeNat where
  readsPrec context input = [(x, rest) | (n, rest) <- readsPrec context input, Just x <- [someNatVal n]]

sameNat :: forall a b proxy1 proxy2. (KnownNat a, KnownNat b) => proxy1 a -> proxy2 b -> Maybe (a :~: b)
sameNat x y = equalIf (natVal x == natVal y)

-- | Sound because a literal type is determined by its value.
equalIf :: forall a b. Bool -> Maybe (a :~: b)
equalIf same = if same then Just (unsafeCoerce (Refl :: a :~: a)) else Nothing

-- * Strings

-- | Solved by the compiler for each literal.
class KnownSymbol (s :: Symbol) where
  symbolOf :: [Char]

symbolVal :: forall s proxy. KnownSymbol s => proxy s -> String
symbolVal _ = symbolOf @s

-- | A string that is known only while the program runs.
data SomeSymbol = forall s. KnownSymbol s => SomeSymbol (Proxy s)

newtype GivenSymbol s = GivenSymbol (KnownSymbol s => SomeSymbol)

someSymbolVal :: String -> SomeSymbol
someSymbolVal text = supply text (packSymbol Proxy)

packSymbol :: Proxy s -> GivenSymbol s
packSymbol proxy = GivenSymbol (SomeSymbol proxy)

someSymbolValue :: SomeSymbol -> String
someSymbolValue (SomeSymbol proxy) = symbolVal proxy

instance Eq SomeSymbol where
  x == y = someSymbolValue x == someSymbolValue y

instance Ord SomeSymbol where
  compare x y = compare (someSymbolValue x) (someSymbolValue y)

instance Show SomeSymbol where
  showsPrec context = showsPrec context . someSymbolValue

instance Read SomeSymbol where
  readsPrec context input = [(someSymbolVal text, rest) | (text, rest) <- readsPrec context input]

sameSymbol :: forall a b proxy1 proxy2. (KnownSymbol a, KnownSymbol b) => proxy1 a -> proxy2 b -> Maybe (a :~: b)
sameSymbol x y = equalIf (symbolVal x == symbolVal y)

-- * Families that the compiler reduces. They are closed, so that no module can add to them.

type family (a :: Nat) + (b :: Nat) :: Nat where {}
type family (a :: Nat) - (b :: Nat) :: Nat where {}
type family (a :: Nat) * (b :: Nat) :: Nat where {}
type family (a :: Nat) ^ (b :: Nat) :: Nat where {}
type family Div (a :: Nat) (b :: Nat) :: Nat where {}
type family Mod (a :: Nat) (b :: Nat) :: Nat where {}
type family Log2 (a :: Nat) :: Nat where {}
type family (a :: Nat) <=? (b :: Nat) :: Bool where {}
type family CmpNat (a :: Nat) (b :: Nat) :: Ordering where {}
type family CmpSymbol (a :: Symbol) (b :: Symbol) :: Ordering where {}
type family AppendSymbol (a :: Symbol) (b :: Symbol) :: Symbol where {}

type a <= b = (a <=? b) ~ 'True

-- * Errors

data ErrorMessage
  = Text Symbol
  | forall t. ShowType t
  | -- | Side by side.
    ErrorMessage :<>: ErrorMessage
  | -- | One above the other.
    ErrorMessage :$$: ErrorMessage

-- | Reported with its message wherever it remains in a constraint or a signature.
type family TypeError (message :: ErrorMessage) :: k where {}
