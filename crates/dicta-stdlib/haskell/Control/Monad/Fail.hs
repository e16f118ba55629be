{-# LANGUAGE NoImplicitPrelude #-}

-- | Monads in which a pattern in a @do@ block may fail.
module Control.Monad.Fail (MonadFail (..)) where

import Dicta.Monad (MonadFail (..))
