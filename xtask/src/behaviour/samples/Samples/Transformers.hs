{-# LANGUAGE UndecidableInstances #-}

-- | Samples of monad transformers and other functors, which are observed by running them.
module Samples.Transformers () where

import Control.Applicative.Backwards
import Control.Applicative.Lift
import Control.Monad.Catch.Pure (CatchT (..), SomeException)
import Control.Monad.Trans.Accum
import Control.Monad.Trans.Cont
import Control.Monad.Trans.Except
import Control.Monad.Trans.Identity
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
import Data.Functor.Compose
import Data.Functor.Const
import Data.Functor.Constant
import Data.Functor.Contravariant
import Data.Functor.Reverse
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

instance Sample (m a) => Sample (IdentityT m a) where
  sample = IdentityT <$> sample
  observe = labelled "IdentityT" . runIdentityT

instance Sample (f a) => Sample (Backwards f a) where
  sample = Backwards <$> sample
  observe = labelled "Backwards" . forwards

instance Sample (f a) => Sample (Reverse f a) where
  sample = Reverse <$> sample
  observe = labelled "Reverse" . getReverse

instance Sample (f (g a)) => Sample (Compose f g a) where
  sample = Compose <$> sample
  observe = labelled "Compose" . getCompose

instance Sample a => Sample (Const a b) where
  sample = Const <$> sample
  observe = labelled "Const" . getConst

instance Sample a => Sample (Constant a b) where
  sample = Constant <$> sample
  observe = labelled "Constant" . getConstant

instance Sample a => Sample (Predicate a) where
  sample = Predicate <$> sample
  observe = labelled "Predicate" . getPredicate

instance Sample a => Sample (Comparison a) where
  sample = Comparison <$> sample
  observe = labelled "Comparison" . getComparison

instance Sample a => Sample (Equivalence a) where
  sample = Equivalence <$> sample
  observe = labelled "Equivalence" . getEquivalence

instance (Sample a, Sample (f a)) => Sample (Lift f a) where
  sample = pick [Pure <$> sample, Other <$> sample]
  observe = elimLift (labelled "Pure") (labelled "Other")
