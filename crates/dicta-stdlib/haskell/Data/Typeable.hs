{-# LANGUAGE DataKinds #-}
{-# LANGUAGE GADTs #-}

-- | Comparing types while a program runs, and casting between those that are equal.
module Data.Typeable
  ( Typeable, typeOf, typeRep, (:~:) (..), (:~~:) (..), Proxy (..)
  , cast, eqT, heqT, decT, hdecT, gcast, gcast1, gcast2
  , TypeRep, rnfTypeRep, showsTypeRep, mkFunTy, funResultTy, splitTyConApp, typeRepArgs
  , typeRepTyCon, typeRepFingerprint, trLiftedRep
  , TyCon, tyConPackage, tyConModule, tyConName, tyConFingerprint, rnfTyCon
  , typeOf1, typeOf2, typeOf3, typeOf4, typeOf5, typeOf6, typeOf7
  ) where

import Data.Kind (Type)
import Data.Proxy
import Data.Type.Equality
import Data.Void (Void)
import Dicta.Builtin (LiftedRep)
import Dicta.Prim (unsafeCoerce)
import Dicta.Typeable hiding (TypeRep)
import Dicta.Typeable qualified as Indexed
import GHC.Fingerprint

type TypeRep = SomeTypeRep

typeRep :: forall {k} proxy (a :: k). Typeable a => proxy a -> TypeRep
typeRep _ = SomeTypeRep (typeRepOf :: Indexed.TypeRep a)

-- * Casts

eqT :: forall a b. (Typeable a, Typeable b) => Maybe (a :~: b)
eqT = fmap (\HRefl -> Refl) (heqT @a @b)

heqT :: forall a b. (Typeable a, Typeable b) => Maybe (a :~~: b)
heqT
  | typeRep (Proxy @a) == typeRep (Proxy @b) = Just (unsafeCoerce (HRefl :: a :~~: a))
  | otherwise = Nothing

decT :: forall a b. (Typeable a, Typeable b) => Either (a :~: b -> Void) (a :~: b)
decT = maybe (Left refute) Right eqT

hdecT :: forall a b. (Typeable a, Typeable b) => Either (a :~~: b -> Void) (a :~~: b)
hdecT = maybe (Left refute) Right heqT

refute :: proof -> Void
refute proof = proof `seq` errorWithoutStackTrace "decT: a proof that two different types are equal"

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
mkFunTy from to = someRep (functionOf (repOf from) (repOf to))

-- | The result of applying a function of the first type to a value of the second, if that is well
-- typed.
funResultTy :: TypeRep -> TypeRep -> Maybe TypeRep
funResultTy function argument = case asFunction (repOf function) of
  Just (from, to) | from == repOf argument -> Just (someRep to)
  _ -> Nothing

splitTyConApp :: TypeRep -> (TyCon, [TypeRep])
splitTyConApp = fmap (map someRep) . splitRep . repOf

typeRepTyCon :: TypeRep -> TyCon
typeRepTyCon = fst . splitTyConApp

typeRepArgs :: TypeRep -> [TypeRep]
typeRepArgs = snd . splitTyConApp

tyConPackage, tyConModule, tyConName :: TyCon -> String
tyConPackage (TyCon package _ _ _) = package
tyConModule (TyCon _ inModule _ _) = inModule
tyConName = show

rnfTypeRep :: TypeRep -> ()
rnfTypeRep rep = foldr (seq . rnfTypeRep) (rnfTyCon (typeRepTyCon rep)) (typeRepArgs rep)

rnfTyCon :: TyCon -> ()
rnfTyCon (TyCon _ _ _ everything) = everything `seq` ()

-- * Type constructors by their number of arguments

typeOf1 :: forall (t :: Type -> Type) a. Typeable t => t a -> TypeRep
typeOf1 _ = typeRep (Proxy :: Proxy t)

typeOf2 :: forall (t :: Type -> Type -> Type) a b. Typeable t => t a b -> TypeRep
typeOf2 _ = typeRep (Proxy :: Proxy t)

typeOf3 :: forall (t :: Type -> Type -> Type -> Type) a b c. Typeable t => t a b c -> TypeRep
typeOf3 _ = typeRep (Proxy :: Proxy t)

typeOf4 ::
  forall (t :: Type -> Type -> Type -> Type -> Type) a b c d.
  Typeable t => t a b c d -> TypeRep
typeOf4 _ = typeRep (Proxy :: Proxy t)

typeOf5 ::
  forall (t :: Type -> Type -> Type -> Type -> Type -> Type) a b c d e.
  Typeable t => t a b c d e -> TypeRep
typeOf5 _ = typeRep (Proxy :: Proxy t)

typeOf6 ::
  forall (t :: Type -> Type -> Type -> Type -> Type -> Type -> Type) a b c d e f.
  Typeable t => t a b c d e f -> TypeRep
typeOf6 _ = typeRep (Proxy :: Proxy t)

typeOf7 ::
  forall (t :: Type -> Type -> Type -> Type -> Type -> Type -> Type -> Type) a b c d e f g.
  Typeable t => t a b c d e f g -> TypeRep
typeOf7 _ = typeRep (Proxy :: Proxy t)

tyConFingerprint :: TyCon -> Fingerprint
tyConFingerprint (TyCon package home name _) =
  fingerprintFingerprints (map fingerprintString [package, home, name])

typeRepFingerprint :: TypeRep -> Fingerprint
typeRepFingerprint = hash . repOf
  where
    hash (Constructor con kinds _) = fingerprintFingerprints (tyConFingerprint con : map hash kinds)
    hash (Application f x) = fingerprintFingerprints [hash f, hash x]

trLiftedRep :: Indexed.TypeRep LiftedRep
trLiftedRep = typeRepOf
