{-# LANGUAGE DataKinds #-}
{-# LANGUAGE NoStarIsType #-}
{-# LANGUAGE PatternSynonyms #-}

-- | Numbers, strings and characters as types, and errors that a library words itself.
module GHC.TypeLits
  ( Natural, Nat, Symbol, OrderingI (..)
  , KnownNat (..), natVal, SomeNat (..), someNatVal, sameNat, decideNat, cmpNat
  , SNat, pattern SNat, fromSNat, withSomeSNat, withKnownNat
  , KnownSymbol (..), symbolVal, SomeSymbol (..), someSymbolVal, sameSymbol, decideSymbol, cmpSymbol
  , SSymbol, pattern SSymbol, fromSSymbol, withSomeSSymbol, withKnownSymbol
  , KnownChar (..), charVal, SomeChar (..), someCharVal, sameChar, decideChar, cmpChar
  , SChar, pattern SChar, fromSChar, withSomeSChar, withKnownChar
  , type (<=), type (<=?), type (+), type (*), type (^), type (-), Div, Mod, Log2
  , CmpNat, CmpSymbol, CmpChar, AppendSymbol, ConsSymbol, UnconsSymbol, CharToNat, NatToChar
  , TypeError, ErrorMessage (..)
  ) where

import Data.Proxy
import Data.Type.Equality ((:~:))
import Data.Type.Ord
import Data.Void (Void)
import Dicta.Builtin (Symbol)
import Dicta.TypeLits
import Dicta.TypeLits.Compare
import GHC.TypeError (ErrorMessage (..), TypeError)
import GHC.TypeNats (Natural, SomeNat (..), cmpNat, decideNat, sameNat)
import GHC.TypeNats qualified as Natural

-- * Numbers, with 'Integer' where "GHC.TypeNats" has 'Natural'

natVal :: forall n proxy. KnownNat n => proxy n -> Integer
natVal = toInteger . Natural.natVal

fromSNat :: SNat n -> Integer
fromSNat = toInteger . Natural.fromSNat

withSomeSNat :: Integer -> (forall n. Maybe (SNat n) -> r) -> r
withSomeSNat value use
  | value < 0 = use Nothing
  | otherwise = use (Just (UnsafeSNat (fromInteger value)))

someNatVal :: Integer -> Maybe SomeNat
someNatVal value = if value < 0 then Nothing else Just (Natural.someNatVal (fromInteger value))

-- * Strings

symbolVal :: forall n proxy. KnownSymbol n => proxy n -> String
symbolVal _ = fromSSymbol (symbolSing @n)

fromSSymbol :: SSymbol n -> String
fromSSymbol (UnsafeSSymbol value) = value

withSomeSSymbol :: String -> (forall n. SSymbol n -> r) -> r
withSomeSSymbol value use = use (UnsafeSSymbol value)

-- | One that is known only while the program runs.
data SomeSymbol = forall n. KnownSymbol n => SomeSymbol (Proxy n)

someSymbolVal :: String -> SomeSymbol
someSymbolVal value =
  withSomeSSymbol value $ \(singleton :: SSymbol n) ->
    withKnownSymbol singleton (SomeSymbol (Proxy @n))

instance Eq SomeSymbol where
  SomeSymbol x == SomeSymbol y = symbolVal x == symbolVal y

instance Ord SomeSymbol where
  compare (SomeSymbol x) (SomeSymbol y) = compare (symbolVal x) (symbolVal y)

instance Show SomeSymbol where
  showsPrec context (SomeSymbol x) = showsPrec context (symbolVal x)

instance Read SomeSymbol where
  readsPrec context input = [(someSymbolVal x, rest) | (x, rest) <- readsPrec context input]

sameSymbol :: (KnownSymbol a, KnownSymbol b) => proxy1 a -> proxy2 b -> Maybe (a :~: b)
sameSymbol x y = equalIf (symbolVal x == symbolVal y)

decideSymbol ::
  (KnownSymbol a, KnownSymbol b) => proxy1 a -> proxy2 b -> Either (a :~: b -> Void) (a :~: b)
decideSymbol x y = decided (sameSymbol x y)

cmpSymbol :: (KnownSymbol a, KnownSymbol b) => proxy1 a -> proxy2 b -> OrderingI a b
cmpSymbol x y = ordered (compare (symbolVal x) (symbolVal y))

-- * Characters

charVal :: forall n proxy. KnownChar n => proxy n -> Char
charVal _ = fromSChar (charSing @n)

fromSChar :: SChar n -> Char
fromSChar (UnsafeSChar value) = value

withSomeSChar :: Char -> (forall n. SChar n -> r) -> r
withSomeSChar value use = use (UnsafeSChar value)

-- | One that is known only while the program runs.
data SomeChar = forall n. KnownChar n => SomeChar (Proxy n)

someCharVal :: Char -> SomeChar
someCharVal value =
  withSomeSChar value (\(singleton :: SChar n) -> withKnownChar singleton (SomeChar (Proxy @n)))

instance Eq SomeChar where
  SomeChar x == SomeChar y = charVal x == charVal y

instance Ord SomeChar where
  compare (SomeChar x) (SomeChar y) = compare (charVal x) (charVal y)

instance Show SomeChar where
  showsPrec context (SomeChar x) = showsPrec context (charVal x)

instance Read SomeChar where
  readsPrec context input = [(someCharVal x, rest) | (x, rest) <- readsPrec context input]

sameChar :: (KnownChar a, KnownChar b) => proxy1 a -> proxy2 b -> Maybe (a :~: b)
sameChar x y = equalIf (charVal x == charVal y)

decideChar ::
  (KnownChar a, KnownChar b) => proxy1 a -> proxy2 b -> Either (a :~: b -> Void) (a :~: b)
decideChar x y = decided (sameChar x y)

cmpChar :: (KnownChar a, KnownChar b) => proxy1 a -> proxy2 b -> OrderingI a b
cmpChar x y = ordered (compare (charVal x) (charVal y))
