{-# LANGUAGE AllowAmbiguousTypes #-}
{-# LANGUAGE DataKinds #-}

-- | The class that gives meaning to labels such as @#name@.
module GHC.OverloadedLabels (IsLabel (..)) where

import Dicta.Builtin (Symbol)

class IsLabel (x :: Symbol) a where
  fromLabel :: a
