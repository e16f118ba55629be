{-# LANGUAGE NoImplicitPrelude #-}
{-# LANGUAGE RoleAnnotations #-}

-- | The pointer types that a foreign declaration may mention. The compiler knows their names, but
-- only an installed GHC's library has values of them.
module Dicta.Pointer (Ptr, FunPtr, StablePtr) where

import Dicta.Builtin (Type)

type role Ptr representational
data Ptr (a :: Type)

type role FunPtr representational
data FunPtr (a :: Type)

type role StablePtr representational
data StablePtr (a :: Type)
