{-# LANGUAGE GADTs #-}

-- | Values that carry their type with them.
module Data.Dynamic
  ( Dynamic (..), toDyn, fromDyn, fromDynamic, dynApply, dynApp, dynTypeRep, Typeable
  ) where

import Control.Exception (Exception)
import Data.Maybe (fromMaybe)
import Dicta.Prim (unsafeCoerce)
import Dicta.Typeable

data Dynamic where
  Dynamic :: forall a. TypeRep a -> a -> Dynamic

instance Show Dynamic where
  showsPrec _ (Dynamic rep _) = showString "<<" . shows rep . showString ">>"

instance Exception Dynamic

toDyn :: Typeable a => a -> Dynamic
toDyn = Dynamic typeRepOf

fromDynamic :: forall a. Typeable a => Dynamic -> Maybe a
fromDynamic (Dynamic rep value)
  | SomeTypeRep rep == SomeTypeRep (typeRepOf :: TypeRep a) = Just (unsafeCoerce value)
  | otherwise = Nothing

fromDyn :: Typeable a => Dynamic -> a -> a
fromDyn dynamic fallback = fromMaybe fallback (fromDynamic dynamic)

dynApply :: Dynamic -> Dynamic -> Maybe Dynamic
dynApply (Dynamic (UnsafeTypeRep function) f) (Dynamic (UnsafeTypeRep argument) x) =
  case asFunction function of
    Just (from, to) | from == argument -> Just (Dynamic (UnsafeTypeRep to) (unsafeCoerce f x))
    _ -> Nothing

dynApp :: Dynamic -> Dynamic -> Dynamic
dynApp f x = fromMaybe (errorWithoutStackTrace complaint) (dynApply f x)
  where
    complaint =
      "Type error in dynamic application.\nCan't apply function "
        ++ show f ++ " to argument " ++ show x

dynTypeRep :: Dynamic -> SomeTypeRep
dynTypeRep (Dynamic rep _) = SomeTypeRep rep
