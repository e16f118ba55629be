{-# LANGUAGE QuantifiedConstraints #-}

-- | Monad transformers.
module Control.Monad.Trans.Class (MonadTrans (..)) where

class (forall m. Monad m => Monad (t m)) => MonadTrans t where
  lift :: Monad m => m a -> t m a
