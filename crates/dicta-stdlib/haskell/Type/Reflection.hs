{-# LANGUAGE DataKinds #-}
{-# LANGUAGE GADTs #-}
{-# LANGUAGE PatternSynonyms #-}
{-# LANGUAGE ViewPatterns #-}

-- | Representations that are indexed by the type that they stand for, so that taking one apart
-- teaches the type checker about that type.
module Type.Reflection
  ( Typeable, typeRep, withTypeable, (:~:) (..), (:~~:) (..)
  , TypeRep, pattern TypeRep, typeOf, pattern App, pattern Con, pattern Con', pattern Fun
  , typeRepTyCon, rnfTypeRep, eqTypeRep, decTypeRep, typeRepKind, splitApps
  , SomeTypeRep (..), someTypeRep, someTypeRepTyCon, rnfSomeTypeRep
  , TyCon, tyConPackage, tyConModule, tyConName, rnfTyCon
  , Module, moduleName, modulePackage, rnfModule
  ) where

import Data.Kind (Type)
import Data.Type.Equality ((:~:) (..), (:~~:) (..), type (~~))
import Data.Typeable (rnfTyCon, tyConModule, tyConName, tyConPackage)
import Data.Typeable qualified as Untyped
import Data.Void (Void)
import Dicta.Evidence (Known (..), withDict)
import Dicta.Prim (unsafeCoerce)
import Dicta.Typeable hiding (typeOf)

typeRep :: forall {k} (a :: k). Typeable a => TypeRep a
typeRep = typeRepOf

typeOf :: Typeable a => a -> TypeRep a
typeOf _ = typeRepOf

withTypeable :: forall k (a :: k) r. TypeRep a -> (Typeable a => r) -> r
withTypeable = withDict @(Typeable a)

pattern TypeRep :: forall {k} (a :: k). () => Typeable a => TypeRep a
pattern TypeRep <- ((\rep -> withTypeable rep (Known @(Typeable a))) -> Known)
  where
    TypeRep = typeRepOf
{-# COMPLETE TypeRep #-}

eqTypeRep :: forall k1 k2 (a :: k1) (b :: k2). TypeRep a -> TypeRep b -> Maybe (a :~~: b)
eqTypeRep (UnsafeTypeRep one) (UnsafeTypeRep other)
  | one == other = Just (unsafeCoerce (HRefl :: a :~~: a))
  | otherwise = Nothing

decTypeRep ::
  forall k1 k2 (a :: k1) (b :: k2). TypeRep a -> TypeRep b -> Either (a :~~: b -> Void) (a :~~: b)
decTypeRep one other = withTypeable one (withTypeable other (Untyped.hdecT @a @b))

typeRepKind :: forall k (a :: k). TypeRep a -> TypeRep k
typeRepKind (UnsafeTypeRep rep) = UnsafeTypeRep (kindOfRep rep)

typeRepTyCon :: TypeRep a -> TyCon
typeRepTyCon = fst . splitApps

splitApps :: TypeRep a -> (TyCon, [SomeTypeRep])
splitApps = Untyped.splitTyConApp . SomeTypeRep

rnfTypeRep :: TypeRep a -> ()
rnfTypeRep = rnfSomeTypeRep . SomeTypeRep

-- * Taking a type apart

type Applied :: forall k. k -> Type
data Applied t where
  Applied :: forall j k (f :: j -> k) (a :: j). TypeRep f -> TypeRep a -> Applied (f a)

asApplied :: TypeRep t -> Maybe (Applied t)
asApplied (UnsafeTypeRep (Application f a)) =
  Just (unsafeCoerce (Applied (UnsafeTypeRep f) (UnsafeTypeRep a) :: Applied [()]))
asApplied _ = Nothing

pattern App ::
  forall k2 (t :: k2). () =>
  forall k1 (a :: k1 -> k2) (b :: k1). t ~ a b => TypeRep a -> TypeRep b -> TypeRep t
pattern App f a <- (asApplied -> Just (Applied f a))
  where
    App f a = applicationRep f a

type Arrow :: forall k. k -> Type
data Arrow t where
  Arrow :: TypeRep from -> TypeRep to -> Arrow (from -> to)

asArrow :: TypeRep t -> Maybe (Arrow t)
asArrow (UnsafeTypeRep rep) = do
  (from, to) <- asFunction rep
  Just (unsafeCoerce (Arrow (UnsafeTypeRep from) (UnsafeTypeRep to) :: Arrow (() -> ())))

pattern Fun ::
  forall k (fun :: k). () =>
  forall from to. (k ~ Type, fun ~~ (from -> to)) => TypeRep from -> TypeRep to -> TypeRep fun
pattern Fun from to <- (asArrow -> Just (Arrow from to))
  where
    Fun from to = functionRep from to

asConstructor :: TypeRep a -> Maybe (TyCon, [SomeTypeRep])
asConstructor (UnsafeTypeRep (Constructor tyCon kinds _)) = Just (tyCon, map someRep kinds)
asConstructor _ = Nothing

pattern Con :: forall k (a :: k). TyCon -> TypeRep a
pattern Con tyCon <- Con' tyCon _

-- | Also gives the constructor's kind arguments.
pattern Con' :: forall k (a :: k). TyCon -> [SomeTypeRep] -> TypeRep a
pattern Con' tyCon kinds <- (asConstructor -> Just (tyCon, kinds))

{-# COMPLETE App, Con #-}
{-# COMPLETE App, Con' #-}

-- * Without the index

someTypeRep :: forall {k} proxy (a :: k). Typeable a => proxy a -> SomeTypeRep
someTypeRep = Untyped.typeRep

someTypeRepTyCon :: SomeTypeRep -> TyCon
someTypeRepTyCon = Untyped.typeRepTyCon

rnfSomeTypeRep :: SomeTypeRep -> ()
rnfSomeTypeRep = Untyped.rnfTypeRep

-- | A package, and a module in it.
data Module = Module String String
  deriving (Eq)

instance Show Module where
  showsPrec _ (Module package name) = showString package . showChar ':' . showString name

modulePackage, moduleName :: Module -> String
modulePackage (Module package _) = package
moduleName (Module _ name) = name

rnfModule :: Module -> ()
rnfModule (Module package name) = foldr seq () (package ++ name)
