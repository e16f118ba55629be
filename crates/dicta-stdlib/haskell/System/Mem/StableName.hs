{-# LANGUAGE RoleAnnotations #-}

-- | Names by which an object can be recognised again. A thunk may get another once it is evaluated.
module System.Mem.StableName (StableName, makeStableName, hashStableName, eqStableName) where

import Data.Kind (Type)
import Dicta.Prim.Weak (stableNumber)

type role StableName phantom
newtype StableName (a :: Type) = StableName Int
  deriving (Eq)

makeStableName :: a -> IO (StableName a)
makeStableName object = StableName <$> stableNumber object

hashStableName :: StableName a -> Int
hashStableName (StableName number) = number

eqStableName :: StableName a -> StableName b -> Bool
eqStableName one other = hashStableName one == hashStableName other
