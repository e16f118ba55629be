{-# LANGUAGE AllowAmbiguousTypes #-}
{-# LANGUAGE DataKinds #-}
{-# LANGUAGE GADTs #-}
{-# LANGUAGE NoImplicitPrelude #-}
{-# LANGUAGE RoleAnnotations #-}

-- | Types as values, which exceptions need in order to be caught by type.
module Dicta.Typeable
  ( Typeable (..), TypeRep (..), SomeTypeRep (..), Rep (..), TyCon (..)
  , cast, typeOf, someRep, repOf, splitRep, kindOfRep, asFunction, functionOf, literalRep
  , typeKindRep, constructorRep, kindArgumentRep, applicationRep, functionRep
  ) where

import Dicta.Base
import Dicta.Builtin (Constraint, TYPE, Type)
import Dicta.Char
import Dicta.List
import Dicta.List.Fold
import Dicta.Prim.Integer (intToInteger)
import Dicta.Show

-- | Solved by the compiler, with the functions under "Evidence".
type Typeable :: forall k. k -> Constraint
class Typeable a where
  typeRepOf :: TypeRep a

-- | A type constructor: its package, its module, its name, and all three as the digits of one
-- number. Every handler compares these, and a number takes a single step.
data TyCon = TyCon String String String Integer

instance Eq TyCon where
  TyCon _ _ _ one == TyCon _ _ _ other = one == other

instance Ord TyCon where
  compare (TyCon _ _ _ one) (TyCon _ _ _ other) = compare one other

data Rep
  = -- | With its kind arguments, and its kind at those. The kind of @Type@ is itself, so that
    -- field must stay lazy.
    Constructor TyCon [Rep] Rep
  | Application Rep Rep

instance Eq Rep where
  Constructor c ks _ == Constructor d ls _ = c == d && ks == ls
  Application f a == Application g b = f == g && a == b
  _ == _ = False

instance Ord Rep where
  compare (Constructor c ks _) (Constructor d ls _) = thenCompare (compare c d) (compare ks ls)
  compare (Constructor _ _ _) _ = LT
  compare _ (Constructor _ _ _) = GT
  compare (Application f a) (Application g b) = thenCompare (compare f g) (compare a b)

type role TypeRep nominal
type TypeRep :: forall k. k -> Type
newtype TypeRep a = UnsafeTypeRep Rep

instance Eq (TypeRep a) where
  _ == _ = True

instance Ord (TypeRep a) where
  compare _ _ = EQ

data SomeTypeRep where
  SomeTypeRep :: forall k (a :: k). !(TypeRep a) -> SomeTypeRep

instance Eq SomeTypeRep where
  one == other = repOf one == repOf other

instance Ord SomeTypeRep where
  compare one other = compare (repOf one) (repOf other)

someRep :: Rep -> SomeTypeRep
someRep rep = SomeTypeRep (UnsafeTypeRep rep :: TypeRep ())

repOf :: SomeTypeRep -> Rep
repOf (SomeTypeRep (UnsafeTypeRep rep)) = rep

typeOf :: forall a. Typeable a => a -> SomeTypeRep
typeOf _ = SomeTypeRep (typeRepOf :: TypeRep a)

cast :: forall a b. (Typeable a, Typeable b) => a -> Maybe b
cast x
  | typeOf x == SomeTypeRep (typeRepOf :: TypeRep b) = Just (unsafeCoerce x)
  | otherwise = Nothing

-- * Evidence

typeKindRep :: TypeRep Type
typeKindRep = UnsafeTypeRep typeKind

-- | Takes the constructor's kind, package, module and name.
constructorRep :: forall k (a :: k). TypeRep k -> [Char] -> [Char] -> [Char] -> TypeRep a
constructorRep (UnsafeTypeRep kind) package inModule name =
  UnsafeTypeRep (constructor package inModule name kind)

constructor :: String -> String -> String -> Rep -> Rep
constructor package inModule name = Constructor (TyCon package inModule name key) []
  where
    key = foldlList' addDigit 0 (name ++ ' ' : inModule ++ ' ' : package)
    addDigit number c = number * 0x110000 + intToInteger (ord c)

-- | Adds the next kind argument to a constructor.
kindArgumentRep :: forall j (b :: j) k (a :: k). TypeRep b -> TypeRep a -> TypeRep a
kindArgumentRep (UnsafeTypeRep argument) (UnsafeTypeRep rep) = UnsafeTypeRep $ case rep of
  Constructor tyCon earlier kind -> Constructor tyCon (earlier ++ [argument]) kind
  _ -> rep

applicationRep :: forall j k (f :: j -> k) (a :: j). TypeRep f -> TypeRep a -> TypeRep (f a)
applicationRep (UnsafeTypeRep f) (UnsafeTypeRep a) = UnsafeTypeRep (Application f a)

functionRep :: forall q r (a :: TYPE q) (b :: TYPE r). TypeRep a -> TypeRep b -> TypeRep (a -> b)
functionRep (UnsafeTypeRep from) (UnsafeTypeRep to) = UnsafeTypeRep (functionOf from to)

-- | A number, a string or a character, by how it is shown.
literalRep :: forall k (a :: k). Typeable k => String -> TypeRep a
literalRep = constructorRep typeRepOf "base" "GHC.TypeLits"

-- All evidence starts from these two, so they are written out as the compiler would make them.

typeKind :: Rep
typeKind = Application (builtin "TYPE" (functionOf representation typeKind)) lifted
  where
    representation = builtin "RuntimeRep" typeKind
    levity = builtin "Levity" typeKind
    boxed = builtin "'BoxedRep" (functionOf levity representation)
    lifted = Application boxed (builtin "'Lifted" levity)

arrow :: Rep
arrow = builtin "->" (functionOf typeKind (functionOf typeKind typeKind))

builtin :: String -> Rep -> Rep
builtin = constructor "base" "Dicta.Builtin"

-- * Taking apart

functionOf :: Rep -> Rep -> Rep
functionOf from = Application (Application arrow from)

asFunction :: Rep -> Maybe (Rep, Rep)
asFunction (Application (Application f from) to) | f == arrow = Just (from, to)
asFunction _ = Nothing

-- | The constructor at the head, and its written arguments.
splitRep :: Rep -> (TyCon, [Rep])
splitRep = go []
  where
    go arguments (Constructor tyCon _ _) = (tyCon, arguments)
    go arguments (Application f a) = go (a : arguments) f

kindOfRep :: Rep -> Rep
kindOfRep (Constructor _ _ kind) = kind
kindOfRep (Application f _) = case asFunction (kindOfRep f) of
  Just (_, result) -> result
  Nothing -> errorWithoutStackTrace "typeRepKind: an application of a type that takes no argument"

-- | The number of components of a tuple type, other than unit.
tupleSize :: TyCon -> Maybe Int
tupleSize (TyCon _ _ name@('(' : ',' : _) _) = Just (lengthList name - 1)
tupleSize _ = Nothing

-- * Showing

instance Show TyCon where
  showsPrec _ tyCon@(TyCon _ _ name _) = showString $ case name of
    "[]" -> "List"
    "()" -> "Unit"
    "->" -> "FUN"
    _ | Just size <- tupleSize tyCon -> "Tuple" ++ show size
    _ -> name

instance Show (TypeRep a) where
  showsPrec context (UnsafeTypeRep rep) = showsPrec context rep

instance Show SomeTypeRep where
  showsPrec context = showsPrec context . repOf

instance Show Rep where
  showsPrec context rep = case (rep, splitRep rep) of
    _ | rep == typeKind -> showChar '*'
    _ | Just (from, to) <- asFunction rep ->
      showParen (context > 8) (showsPrec 9 from . showString " -> " . showsPrec 8 to)
    (_, (TyCon _ _ "[]" _, [element])) -> showChar '[' . shows element . showChar ']'
    (_, (tyCon, parts))
      | Just size <- tupleSize tyCon, size == lengthList parts ->
          showParen True (showSeparated "," (showsPrec 10) parts)
    (Constructor tyCon [] _, _) -> showName tyCon
    (Constructor tyCon kinds _, _) -> applied (showName tyCon) kinds
    (Application f a, _) -> applied (showsPrec 8 f) [a]
    where
      applied function arguments = showParen (context > 9) $
        function . showChar ' ' . showSeparated " " (showsPrec 10) arguments

showName :: TyCon -> ShowS
showName tyCon@(TyCon _ _ name _) = case name of
  "[]" -> showString name
  '(' : _ -> showString name
  c : _ | not (isAlphaNum c || elemList c "_\"'") && name /= "->" ->
    showParen True (showString name)
  _ -> shows tyCon
