{-# LANGUAGE AllowAmbiguousTypes #-}
{-# LANGUAGE NoImplicitPrelude #-}

-- | Types as values, which exceptions need in order to be caught by type.
module Dicta.Typeable where

import Dicta.Base
import Dicta.Char
import Dicta.List
import Dicta.List.Fold
import Dicta.Prim.Integer (intToInteger)
import Dicta.Show

-- | Solved by the compiler, with 'constructorRep', 'applicationRep', 'numberRep' and 'textRep'.
class Typeable a where
  typeRepOf :: TypeRep

-- | A type constructor: its name, the module that defines it, and both as the digits of one number. Every handler
-- compares these, and a number takes a single step.
data TyCon = TyCon String String Integer

instance Eq TyCon where
  TyCon _ _ one == TyCon _ _ other = one == other

instance Ord TyCon where
  compare (TyCon _ _ one) (TyCon _ _ other) = compare one other

-- | A type constructor and its arguments.
data TypeRep = TypeRep TyCon [TypeRep]
  deriving (Eq, Ord)

constructorRep :: [Char] -> [Char] -> TypeRep
constructorRep inModule name = TypeRep (TyCon name inModule (foldlList' addDigit 0 (name ++ ' ' : inModule))) []
  where
    addDigit number c = number * 0x110000 + intToInteger (ord c)

applicationRep :: TypeRep -> TypeRep -> TypeRep
applicationRep (TypeRep constructor arguments) argument = TypeRep constructor (arguments ++ [argument])

numberRep :: Integer -> TypeRep
numberRep number = constructorRep "" (show number)

textRep :: [Char] -> TypeRep
textRep text = constructorRep "" (show text)

typeRep :: forall proxy a. Typeable a => proxy a -> TypeRep
typeRep _ = typeRepOf @a

typeOf :: forall a. Typeable a => a -> TypeRep
typeOf _ = typeRepOf @a

cast :: forall a b. (Typeable a, Typeable b) => a -> Maybe b
cast x = if typeRepOf @a == typeRepOf @b then Just (unsafeCoerce x) else Nothing

instance Show TyCon where
  showsPrec _ (TyCon name _ _) = showString name

instance Show TypeRep where
  showsPrec context (TypeRep (TyCon name _ _) arguments) = case (name, arguments) of
    ("*", []) -> showChar '*'
    ("[]", [element]) -> showChar '[' . shows element . showChar ']'
    ("->", [from, to]) -> showParen (context > 8) (showsPrec 9 from . showString " -> " . showsPrec 8 to)
    -- A tuple's name has one character more than the tuple has components.
    ('(' : ',' : _, _) | lengthList name == lengthList arguments + 1 -> showParen True (showArguments ",")
    (_, []) -> prefixName
    _ -> showParen (context > 9) (prefixName . showChar ' ' . showArguments " ")
    where
      showArguments separator = showSeparated separator (showsPrec 10) arguments
      prefixName = showParen (isOperator (head name)) (showString name)
      isOperator c = not (isAlphaNum c || elemList c "_([\"'")
