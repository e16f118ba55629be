{-# LANGUAGE AllowAmbiguousTypes #-}
{-# LANGUAGE FunctionalDependencies #-}

-- | Selecting a field by its name, whatever record it belongs to.
module GHC.Records (HasField (..)) where

-- | Solved by the compiler for a field that is in scope. Instances may add fields of their own.
class HasField x r a | x r -> a where
  getField :: r -> a
