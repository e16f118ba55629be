{-# LANGUAGE UndecidableInstances #-}

-- | Samples of monad transformers, which are observed by running them.
module Samples.Transformers () where

import Control.Monad.Catch.Pure (CatchT (..), SomeException)
import Control.Monad.Trans.Accum
import Control.Monad.Trans.Cont
import Control.Monad.Trans.Except
import Control.Monad.Trans.Maybe
import Control.Monad.Trans.RWS.CPS qualified as Cps
import Control.Monad.Trans.RWS.Lazy qualified as Lazy
import Control.Monad.Trans.RWS.Strict qualified as Strict
import Control.Monad.Trans.Reader
import Control.Monad.Trans.Select
import Control.Monad.Trans.State.Lazy qualified as Lazy
import Control.Monad.Trans.State.Strict qualified as Strict
import Control.Monad.Trans.Writer.CPS qualified as Cps
import Control.Monad.Trans.Writer.Lazy qualified as Lazy
import Control.Monad.Trans.Writer.Strict qualified as Strict
import Sample
import Samples.Base ()

instance (Sample s, Sample (m (a, s))) => Sample (Lazy.StateT s m a) where
  sample = Lazy.StateT <$> sample
  observe = labelled "StateT" . Lazy.runStateT

instance (Sample s, Sample (m (a, s))) => Sample (Strict.StateT s m a) where
  sample = Strict.StateT <$> sample
  observe = labelled "StateT" . Strict.runStateT

instance Sample (m (a, w)) => Sample (Lazy.WriterT w m a) where
  sample = Lazy.WriterT <$> sample
  observe = labelled "WriterT" . Lazy.runWriterT

instance Sample (m (a, w)) => Sample (Strict.WriterT w m a) where
  sample = Strict.WriterT <$> sample
  observe = labelled "WriterT" . Strict.runWriterT

instance (Sample r, Sample s, Sample (m (a, s, w))) => Sample (Lazy.RWST r w s m a) where
  sample = Lazy.RWST <$> sample
  observe = labelled "RWST" . Lazy.runRWST

instance (Sample r, Sample s, Sample (m (a, s, w))) => Sample (Strict.RWST r w s m a) where
  sample = Strict.RWST <$> sample
  observe = labelled "RWST" . Strict.runRWST

instance (Functor m, Monoid w, Sample (m (a, w))) => Sample (Cps.WriterT w m a) where
  sample = Cps.writerT <$> sample
  observe = labelled "WriterT" . Cps.runWriterT

instance
  (Functor m, Monoid w, Sample r, Sample s, Sample (m (a, s, w))) =>
  Sample (Cps.RWST r w s m a) where
  sample = Cps.rwsT <$> sample
  observe = labelled "RWST" . Cps.runRWST

instance (Sample r, Sample (m a)) => Sample (ReaderT r m a) where
  sample = ReaderT <$> sample
  observe = labelled "ReaderT" . runReaderT

instance Sample (m (Either e a)) => Sample (ExceptT e m a) where
  sample = ExceptT <$> sample
  observe = labelled "ExceptT" . runExceptT

instance Sample (m (Maybe a)) => Sample (MaybeT m a) where
  sample = MaybeT <$> sample
  observe = labelled "MaybeT" . runMaybeT

instance (Sample w, Sample (m (a, w))) => Sample (AccumT w m a) where
  sample = AccumT <$> sample
  observe = labelled "AccumT" . runAccumT

instance (Sample a, Sample (m r)) => Sample (ContT r m a) where
  sample = ContT <$> sample
  observe = labelled "ContT" . runContT

instance (Sample a, Sample (m r), Sample (m a)) => Sample (SelectT r m a) where
  sample = SelectT <$> sample
  observe = labelled "SelectT" . runSelectT

instance Sample (m (Either SomeException a)) => Sample (CatchT m a) where
  sample = CatchT <$> sample
  observe = observe . runCatchT
