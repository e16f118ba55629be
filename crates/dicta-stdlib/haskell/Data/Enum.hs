-- | Enumerations.
module Data.Enum (Bounded (..), Enum (..)) where
