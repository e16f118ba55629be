{-# LANGUAGE DerivingStrategies #-}
{-# LANGUAGE FunctionalDependencies #-}
{-# LANGUAGE UndecidableInstances #-}

-- | Monads that search by ranking, wherever they lie in a stack of transformers.
module Control.Monad.Select (MonadSelect (..), LiftingSelect (..)) where

import Control.Monad.Trans.Accum qualified as Accum
import Control.Monad.Trans.Class
import Control.Monad.Trans.Cont (ContT)
import Control.Monad.Trans.Except (ExceptT)
import Control.Monad.Trans.Identity (IdentityT)
import Control.Monad.Trans.Maybe (MaybeT)
import Control.Monad.Trans.RWS.CPS qualified as Cps
import Control.Monad.Trans.RWS.Lazy qualified as Lazy
import Control.Monad.Trans.RWS.Strict qualified as Strict
import Control.Monad.Trans.Reader (ReaderT)
import Control.Monad.Trans.Select qualified as Select
import Control.Monad.Trans.State.Lazy qualified as Lazy
import Control.Monad.Trans.State.Strict qualified as Strict
import Control.Monad.Trans.Writer.CPS qualified as Cps
import Control.Monad.Trans.Writer.Lazy qualified as Lazy
import Control.Monad.Trans.Writer.Strict qualified as Strict
import Data.Functor.Identity
import Data.Kind (Type)

class Monad m => MonadSelect r m | m -> r where
  select :: ((a -> r) -> a) -> m a

instance MonadSelect r (Select.SelectT r Identity) where
  select = Select.select

-- * Through other transformers

-- | For deriving the class via this type.
newtype LiftingSelect (t :: (Type -> Type) -> Type -> Type) m a = LiftingSelect (t m a)
  deriving newtype (Functor, Applicative, Monad)

instance (MonadTrans t, MonadSelect r m, Monad (t m)) => MonadSelect r (LiftingSelect t m) where
  select = LiftingSelect . lift . select

instance MonadSelect rank m => MonadSelect rank (ContT r m) where
  select = lift . select

instance MonadSelect rank m => MonadSelect rank (ExceptT e m) where
  select = lift . select

instance MonadSelect rank m => MonadSelect rank (IdentityT m) where
  select = lift . select

instance MonadSelect rank m => MonadSelect rank (MaybeT m) where
  select = lift . select

instance MonadSelect rank m => MonadSelect rank (ReaderT r m) where
  select = lift . select

instance MonadSelect rank m => MonadSelect rank (Lazy.StateT s m) where
  select = lift . select

instance MonadSelect rank m => MonadSelect rank (Strict.StateT s m) where
  select = lift . select

instance (Monoid o, MonadSelect rank m) => MonadSelect rank (Lazy.WriterT o m) where
  select = lift . select

instance (Monoid o, MonadSelect rank m) => MonadSelect rank (Strict.WriterT o m) where
  select = lift . select

instance MonadSelect rank m => MonadSelect rank (Cps.WriterT o m) where
  select = lift . select

instance (Monoid o, MonadSelect rank m) => MonadSelect rank (Lazy.RWST r o s m) where
  select = lift . select

instance (Monoid o, MonadSelect rank m) => MonadSelect rank (Strict.RWST r o s m) where
  select = lift . select

instance MonadSelect rank m => MonadSelect rank (Cps.RWST r o s m) where
  select = lift . select

instance (Monoid o, MonadSelect rank m) => MonadSelect rank (Accum.AccumT o m) where
  select = lift . select
