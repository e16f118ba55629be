{-# LANGUAGE QuantifiedConstraints #-}

-- | Monads with first-class continuations, wherever they lie in a stack of transformers.
module Control.Monad.Cont.Class (MonadCont (..), label, label_, liftCallCC) where

import Control.Monad (join)
import Control.Monad.Fix (fix)
import Control.Monad.Signatures (CallCC)
import Control.Monad.Trans.Accum qualified as Accum
import Control.Monad.Trans.Class
import Control.Monad.Trans.Cont qualified as Cont
import Control.Monad.Trans.Except qualified as Except
import Control.Monad.Trans.Identity qualified as Identity
import Control.Monad.Trans.Maybe qualified as Maybe
import Control.Monad.Trans.RWS.CPS qualified as CpsRWS
import Control.Monad.Trans.RWS.Lazy qualified as LazyRWS
import Control.Monad.Trans.RWS.Strict qualified as StrictRWS
import Control.Monad.Trans.Reader qualified as Reader
import Control.Monad.Trans.State.Lazy qualified as Lazy
import Control.Monad.Trans.State.Strict qualified as Strict
import Control.Monad.Trans.Writer.CPS qualified as CpsWriter
import Control.Monad.Trans.Writer.Lazy qualified as LazyWriter
import Control.Monad.Trans.Writer.Strict qualified as StrictWriter

class Monad m => MonadCont m where
  callCC :: ((a -> m b) -> m a) -> m a

-- | Gives a way to come back here with another value, and the value that it came with.
label :: MonadCont m => a -> m (a -> m b, a)
label first = callCC $ \jump -> let back x = jump (back, x) in pure (back, first)

label_ :: MonadCont m => m (m a)
label_ = callCC (pure . fix)

-- | Lifts 'callCC' through any transformer, whose own effects a jump then undoes.
liftCallCC ::
  (MonadTrans t, Monad m, forall m'. Monad m' => Monad (t m')) =>
  CallCC m (t m a) b -> CallCC (t m) a b
liftCallCC inner body = join (lift (inner (\jump -> pure (body (lift . jump . pure)))))

instance MonadCont (Cont.ContT r m) where
  callCC = Cont.callCC

-- * Through other transformers. A jump keeps the state.

instance MonadCont m => MonadCont (Except.ExceptT e m) where
  callCC = Except.liftCallCC callCC

instance MonadCont m => MonadCont (Identity.IdentityT m) where
  callCC = Identity.liftCallCC callCC

instance MonadCont m => MonadCont (Maybe.MaybeT m) where
  callCC = Maybe.liftCallCC callCC

instance (Monoid w, MonadCont m) => MonadCont (LazyRWS.RWST r w s m) where
  callCC = LazyRWS.liftCallCC' callCC

instance (Monoid w, MonadCont m) => MonadCont (StrictRWS.RWST r w s m) where
  callCC = StrictRWS.liftCallCC' callCC

instance (Monoid w, MonadCont m) => MonadCont (CpsRWS.RWST r w s m) where
  callCC = CpsRWS.liftCallCC' callCC

instance MonadCont m => MonadCont (Reader.ReaderT r m) where
  callCC = Reader.liftCallCC callCC

instance MonadCont m => MonadCont (Lazy.StateT s m) where
  callCC = Lazy.liftCallCC' callCC

instance MonadCont m => MonadCont (Strict.StateT s m) where
  callCC = Strict.liftCallCC' callCC

instance (Monoid w, MonadCont m) => MonadCont (LazyWriter.WriterT w m) where
  callCC = LazyWriter.liftCallCC callCC

instance (Monoid w, MonadCont m) => MonadCont (StrictWriter.WriterT w m) where
  callCC = StrictWriter.liftCallCC callCC

instance (Monoid w, MonadCont m) => MonadCont (CpsWriter.WriterT w m) where
  callCC = CpsWriter.liftCallCC callCC

instance (Monoid w, MonadCont m) => MonadCont (Accum.AccumT w m) where
  callCC = Accum.liftCallCC callCC
