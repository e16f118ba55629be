{-# LANGUAGE DerivingStrategies #-}

-- | Adds an output to a monad. The output so far is a state, which each step evaluates.
module Control.Monad.Trans.Writer.CPS
  ( Writer, writer, runWriter, execWriter, mapWriter
  , WriterT, writerT, runWriterT, execWriterT, mapWriterT
  , tell, listen, listens, pass, censor, liftCallCC, liftCatch
  ) where

import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Trans.State.Strict (StateT (..))
import Control.Monad.Trans.State.Strict qualified as State
import Data.Functor.Identity
import Dicta.Monad
import GHC.Generics (Generic)

newtype WriterT w m a = WriterT {asState :: StateT w m a}
  deriving newtype (Functor, Applicative, Alternative, Monad, MonadFail, MonadPlus, MonadFix)
  deriving newtype (MonadIO)
  deriving stock (Generic)

instance MonadTrans (WriterT w) where
  lift = WriterT . lift

writerT :: (Functor m, Monoid w) => m (a, w) -> WriterT w m a
writerT action = WriterT (StateT (\earlier -> fmap (after earlier) action))

after :: Monoid w => w -> (a, w) -> (a, w)
after earlier (x, output) = let !total = earlier <> output in (x, total)

runWriterT :: Monoid w => WriterT w m a -> m (a, w)
runWriterT action = runStateT (asState action) mempty

execWriterT :: (Monad m, Monoid w) => WriterT w m a -> m w
execWriterT action = State.execStateT (asState action) mempty

mapWriterT ::
  (Monad n, Monoid w, Monoid w') => (m (a, w) -> n (b, w')) -> WriterT w m a -> WriterT w' n b
mapWriterT f action =
  WriterT (StateT (\earlier -> f (runWriterT action) >>= \step -> return $! after earlier step))

type Writer w = WriterT w Identity

runWriter :: Monoid w => Writer w a -> (a, w)
runWriter = runIdentity . runWriterT

execWriter :: Monoid w => Writer w a -> w
execWriter = snd . runWriter

mapWriter :: (Monoid w, Monoid w') => ((a, w) -> (b, w')) -> Writer w a -> Writer w' b
mapWriter = mapWriterT . fmap

-- * Operations

writer :: (Monoid w, Monad m) => (a, w) -> WriterT w m a
writer step = WriterT (StateT (\earlier -> return $! after earlier step))

tell :: (Monoid w, Monad m) => w -> WriterT w m ()
tell output = writer ((), output)

listen :: (Monoid w, Monad m) => WriterT w m a -> WriterT w m (a, w)
listen = listens id

listens :: (Monoid w, Monad m) => (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens f = mapWriterT (fmap (\(x, output) -> ((x, f output), output)))

pass :: (Monoid w, Monoid w', Monad m) => WriterT w m (a, w -> w') -> WriterT w' m a
pass = mapWriterT (fmap (\((x, f), output) -> (x, f output)))

censor :: (Monoid w, Monad m) => (w -> w) -> WriterT w m a -> WriterT w m a
censor f = mapWriterT (fmap (fmap f))

-- * Lifting the inner monad's operations

liftCallCC :: CallCC m (a, w) (b, w) -> CallCC (WriterT w m) a b
liftCallCC callCC body =
  WriterT (State.liftCallCC callCC (\jump -> asState (body (WriterT . jump))))

liftCatch :: Catch e m (a, w) -> Catch e (WriterT w m) a
liftCatch catch action handler =
  WriterT (State.liftCatch catch (asState action) (asState . handler))
