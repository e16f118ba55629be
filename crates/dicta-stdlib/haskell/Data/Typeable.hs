{-# LANGUAGE GADTs #-}

-- | Comparing types while a program runs, and casting between those that are equal.
module Data.Typeable
  ( Typeable, typeOf, typeRep, (:~:) (..), (:~~:) (..), Proxy (..)
  , cast, eqT, gcast, gcast1, gcast2
  , TypeRep, rnfTypeRep, showsTypeRep, mkFunTy, funResultTy, splitTyConApp, typeRepArgs, typeRepTyCon
  , TyCon, tyConModule, tyConName, rnfTyCon
  , typeOf1, typeOf2, typeOf3, typeOf4, typeOf5, typeOf6, typeOf7
  ) where

import Data.Kind (Type)
import Data.Proxy
import Data.Type.Equality
import Dicta.Prim (unsafeCoerce)
import Dicta.Typeable

-- * Casts

eqT :: forall a b. (Typeable a, Typeable b) => Maybe (a :~: b)
eqT = if typeRepOf @a == typeRepOf @b then Just (unsafeCoerce (Refl :: a :~: a)) else Nothing

gcast :: forall a b c. (Typeable a, Typeable b) => c a -> Maybe (c b)
gcast x = case eqT @a @b of
  Just Refl -> Just x
  Nothing -> Nothing

gcast1 :: forall c t t' a. (Typeable t, Typeable t') => c (t a) -> Maybe (c (t' a))
gcast1 x = case eqT @t @t' of
  Just Refl -> Just x
  Nothing -> Nothing

gcast2 :: forall c t t' a b. (Typeable t, Typeable t') => c (t a b) -> Maybe (c (t' a b))
gcast2 x = case eqT @t @t' of
  Just Refl -> Just x
  Nothing -> Nothing

-- * Representations

showsTypeRep :: TypeRep -> ShowS
showsTypeRep = shows

mkFunTy :: TypeRep -> TypeRep -> TypeRep
mkFunTy from to = TypeRep functionTyCon [from, to]

-- | The result of applying a function of the first type to a value of the second, if that is well typed.
funResultTy :: TypeRep -> TypeRep -> Maybe TypeRep
funResultTy (TypeRep constructor [from, to]) argument | constructor == functionTyCon && from == argument = Just to
funResultTy _ _ = Nothing

functionTyCon :: TyCon
functionTyCon = typeRepTyCon (typeRepOf @(() -> ()))

splitTyConApp :: TypeRep -> (TyCon, [TypeRep])
splitTyConApp (TypeRep constructor arguments) = (constructor, arguments)

typeRepTyCon :: TypeRep -> TyCon
typeRepTyCon = fst . splitTyConApp

typeRepArgs :: TypeRep -> [TypeRep]
typeRepArgs = snd . splitTyConApp

tyConName, tyConModule :: TyCon -> String
tyConName (TyCon name _ _) = name
tyConModule (TyCon _ inModule _) = inModule

rnfTypeRep :: TypeRep -> ()
rnfTypeRep (TypeRep constructor arguments) = foldr (seq . rnfTypeRep) (rnfTyCon constructor) arguments

rnfTyCon :: TyCon -> ()
rnfTyCon (TyCon name inModule _) = foldr seq () (name ++ inModule)

-- * Type constructors by their number of arguments

typeOf1 :: forall t (a :: Type). Typeable t => t a -> TypeRep
typeOf1 _ = typeRepOf @t

typeOf2 :: forall t (a :: Type) (b :: Type). Typeable t => t a b -> TypeRep
typeOf2 _ = typeRepOf @t

typeOf3 :: forall t (a :: Type) (b :: Type) (c :: Type). Typeable t => t a b c -> TypeRep
typeOf3 _ = typeRepOf @t

typeOf4 :: forall (t :: Type -> Type -> Type -> Type -> Type) a b c d. Typeable t => t a b c d -> TypeRep
typeOf4 _ = typeRepOf @t

typeOf5 :: forall (t :: Type -> Type -> Type -> Type -> Type -> Type) a b c d e. Typeable t => t a b c d e -> TypeRep
typeOf5 _ = typeRepOf @t

typeOf6 ::
  forall (t :: Type -> Type -> Type -> Type -> Type -> Type -> Type) a b c d e f.
  Typeable t => t a b c d e f -> TypeRep
typeOf6 _ = typeRepOf @t

typeOf7 ::
  forall (t :: Type -> Type -> Type -> Type -> Type -> Type -> Type -> Type) a b c d e f g.
  Typeable t => t a b c d e f g -> TypeRep
typeOf7 _ = typeRepOf @t
