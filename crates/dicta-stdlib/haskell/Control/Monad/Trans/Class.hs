-- | Monad transformers.
module Control.Monad.Trans.Class (MonadTrans (..)) where

import Dicta.Builtin (Type)

class MonadTrans (t :: (Type -> Type) -> Type -> Type) where
  lift :: Monad m => m a -> t m a
