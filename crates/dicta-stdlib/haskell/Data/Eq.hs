{-# LANGUAGE NoImplicitPrelude #-}

-- | Equality.
module Data.Eq (Eq (..)) where

import Dicta.Base (Eq (..))
