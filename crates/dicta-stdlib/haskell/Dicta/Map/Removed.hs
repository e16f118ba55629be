{-# LANGUAGE DataKinds #-}

-- | What older versions of the maps had. Each use is a type error that names the replacement.
module Dicta.Map.Removed (Whoops, removed) where

import GHC.TypeLits (Symbol)

-- | It has no instances.
class Whoops (advice :: Symbol)

removed :: a
removed = errorWithoutStackTrace "this function has been removed"
