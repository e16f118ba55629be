{-# OPTIONS_GHC -Wno-orphans #-}

-- | Importing this lets a value that holds functions be shown.
module Text.Show.Functions () where

instance Show (a -> b) where
  show _ = "<function>"
