{-# LANGUAGE DerivingStrategies #-}
{-# LANGUAGE FunctionalDependencies #-}
{-# LANGUAGE UndecidableInstances #-}

-- | Monads with an output that they can read back, wherever it lies in a stack of transformers.
module Control.Monad.Accum (MonadAccum (..), looks, LiftingAccum (..)) where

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

class (Monoid w, Monad m) => MonadAccum w m | m -> w where
  look :: m w
  look = accum (,mempty)
  add :: w -> m ()
  add output = accum (const ((), output))
  accum :: (w -> (a, w)) -> m a
  accum f = look >>= \earlier -> let (x, output) = f earlier in x <$ add output
  {-# MINIMAL accum | look, add #-}

looks :: forall a m w. MonadAccum w m => (w -> a) -> m a
looks f = fmap f look

instance Monoid w => MonadAccum w (Accum.AccumT w Identity) where
  accum = Accum.accum

-- * Through other transformers

-- | For deriving the class via this type.
newtype LiftingAccum (t :: (Type -> Type) -> Type -> Type) m a = LiftingAccum (t m a)
  deriving newtype (Functor, Applicative, Monad)

instance (MonadTrans t, Monad (t m), MonadAccum w m) => MonadAccum w (LiftingAccum t m) where
  accum = LiftingAccum . lift . accum

instance MonadAccum w m => MonadAccum w (ContT r m) where
  accum = lift . accum

instance MonadAccum w m => MonadAccum w (ExceptT e m) where
  accum = lift . accum

instance MonadAccum w m => MonadAccum w (IdentityT m) where
  accum = lift . accum

instance MonadAccum w m => MonadAccum w (MaybeT m) where
  accum = lift . accum

instance MonadAccum w m => MonadAccum w (ReaderT r m) where
  accum = lift . accum

instance MonadAccum w m => MonadAccum w (Lazy.StateT s m) where
  accum = lift . accum

instance MonadAccum w m => MonadAccum w (Strict.StateT s m) where
  accum = lift . accum

instance (Monoid o, MonadAccum w m) => MonadAccum w (Lazy.WriterT o m) where
  accum = lift . accum

instance (Monoid o, MonadAccum w m) => MonadAccum w (Strict.WriterT o m) where
  accum = lift . accum

instance MonadAccum w m => MonadAccum w (Cps.WriterT o m) where
  accum = lift . accum

instance (Monoid o, MonadAccum w m) => MonadAccum w (Lazy.RWST r o s m) where
  accum = lift . accum

instance (Monoid o, MonadAccum w m) => MonadAccum w (Strict.RWST r o s m) where
  accum = lift . accum

instance MonadAccum w m => MonadAccum w (Cps.RWST r o s m) where
  accum = lift . accum

instance MonadAccum w m => MonadAccum w (Select.SelectT r m) where
  accum = lift . accum
