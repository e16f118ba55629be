{-# LANGUAGE NoImplicitPrelude #-}

-- | Weak pointers. A key is found dead at a full collection, and its finalizer gets a new thread.
module Dicta.Prim.Weak where

import Dicta.Base
import Dicta.Builtin (Type)

type role Weak representational
data Weak (v :: Type)

-- | Takes the finalizer, the key and the value.
foreign import prim newWeak :: Maybe (IO ()) -> k -> v -> IO (Weak v)

foreign import prim readWeak :: Weak v -> IO (Maybe v)

-- | Empties the pointer, and gives the finalizer if that is still due.
foreign import prim clearWeak :: Weak v -> IO (Maybe (IO ()))

-- | The same number for as long as the object lives, and another for each other object.
foreign import prim stableNumber :: a -> IO Int
