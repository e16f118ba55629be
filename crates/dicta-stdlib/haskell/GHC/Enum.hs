-- | Enumerations, and help with writing their instances.
module GHC.Enum
  ( Bounded (..), Enum (..), boundedEnumFrom, boundedEnumFromThen
  , toEnumError, fromEnumError, succError, predError
  ) where

import Dicta.Enum (fromEnumError, predError, succError, toEnumError)

boundedEnumFrom :: forall a. (Enum a, Bounded a) => a -> [a]
boundedEnumFrom x = map toEnum [fromEnum x .. fromEnum (maxBound :: a)]

boundedEnumFromThen :: forall a. (Enum a, Bounded a) => a -> a -> [a]
boundedEnumFromThen x y = map toEnum [fromEnum x, fromEnum y .. fromEnum end]
  where
    end = if fromEnum y >= fromEnum x then maxBound else minBound :: a
