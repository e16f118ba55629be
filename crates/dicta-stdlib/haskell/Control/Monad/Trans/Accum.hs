-- | Adds an output to a monad, which later steps can read but not change.
module Control.Monad.Trans.Accum
  ( Accum, accum, runAccum, execAccum, evalAccum, mapAccum
  , AccumT (..), runAccumT, execAccumT, evalAccumT, mapAccumT, look, looks, add
  , liftCallCC, liftCallCC', liftCatch, liftListen, liftPass
  , readerToAccumT, writerToAccumT, accumToStateT
  ) where

import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Trans.Reader (ReaderT (..))
import Control.Monad.Trans.State (StateT (..))
import Control.Monad.Trans.State qualified as State
import Control.Monad.Trans.Writer (WriterT (..))
import Data.Bifunctor
import Data.Functor.Identity
import Dicta.Monad
import GHC.Generics (Generic)

-- | Takes the output so far, and gives only what it adds.
newtype AccumT w m a = AccumT (w -> m (a, w))
  deriving (Generic)

runAccumT :: AccumT w m a -> w -> m (a, w)
runAccumT (AccumT run) = run

execAccumT :: Monad m => AccumT w m a -> w -> m w
execAccumT action = liftM snd . runAccumT action

evalAccumT :: (Monad m, Monoid w) => AccumT w m a -> w -> m a
evalAccumT action = liftM fst . runAccumT action

mapAccumT :: (m (a, w) -> n (b, w)) -> AccumT w m a -> AccumT w n b
mapAccumT f action = AccumT (f . runAccumT action)

type Accum w = AccumT w Identity

runAccum :: Accum w a -> w -> (a, w)
runAccum action = runIdentity . runAccumT action

execAccum :: Accum w a -> w -> w
execAccum action = snd . runAccum action

evalAccum :: Monoid w => Accum w a -> w -> a
evalAccum action = fst . runAccum action

mapAccum :: ((a, w) -> (b, w)) -> Accum w a -> Accum w b
mapAccum = mapAccumT . fmap

-- * Operations

accum :: Monad m => (w -> (a, w)) -> AccumT w m a
accum f = AccumT (return . f)

look :: (Monoid w, Monad m) => AccumT w m w
look = looks id

looks :: (Monoid w, Monad m) => (w -> a) -> AccumT w m a
looks f = accum (\earlier -> (f earlier, mempty))

add :: Monad m => w -> AccumT w m ()
add output = accum (const ((), output))

readerToAccumT :: (Functor m, Monoid w) => ReaderT w m a -> AccumT w m a
readerToAccumT (ReaderT run) = AccumT (fmap (,mempty) . run)

writerToAccumT :: WriterT w m a -> AccumT w m a
writerToAccumT = AccumT . const . runWriterT

accumToStateT :: (Functor m, Monoid s) => AccumT s m a -> StateT s m a
accumToStateT action = StateT (\earlier -> fmap (second (earlier <>)) (runAccumT action earlier))

-- * Lifting the inner monad's operations, as for the state whose type this one shares

asState :: AccumT w m a -> StateT w m a
asState = StateT . runAccumT

fromState :: StateT w m a -> AccumT w m a
fromState = AccumT . runStateT

liftCallCC, liftCallCC' :: CallCC m (a, w) (b, w) -> CallCC (AccumT w m) a b
liftCallCC callCC body = fromState (State.liftCallCC callCC (asState . body . (fromState .)))
liftCallCC' callCC body = fromState (State.liftCallCC' callCC (asState . body . (fromState .)))

liftCatch :: Catch e m (a, w) -> Catch e (AccumT w m) a
liftCatch catch action = fromState . State.liftCatch catch (asState action) . (asState .)

liftListen :: Monad m => Listen w m (a, s) -> Listen w (AccumT s m) a
liftListen listen = fromState . State.liftListen listen . asState

liftPass :: Monad m => Pass w m (a, s) -> Pass w (AccumT s m) a
liftPass pass = fromState . State.liftPass pass . asState

-- * Instances

instance Functor m => Functor (AccumT w m) where
  fmap f = mapAccumT (fmap (first f))

instance (Monoid w, Monad m) => Applicative (AccumT w m) where
  pure = looks . const
  (<*>) = ap

instance (Monoid w, Monad m) => Monad (AccumT w m) where
  action >>= next = AccumT $ \earlier -> do
    ~(x, added) <- runAccumT action earlier
    ~(y, more) <- runAccumT (next x) (earlier <> added)
    return (y, added <> more)

instance (Monoid w, MonadFail m) => MonadFail (AccumT w m) where
  fail = AccumT . const . fail

instance (Monoid w, MonadPlus m) => Alternative (AccumT w m) where
  empty = AccumT (const mzero)
  one <|> other = AccumT (\earlier -> runAccumT one earlier `mplus` runAccumT other earlier)

instance (Monoid w, MonadPlus m) => MonadPlus (AccumT w m)

instance (Monoid w, MonadFix m) => MonadFix (AccumT w m) where
  mfix f = AccumT (\earlier -> mfix (\result -> runAccumT (f (fst result)) earlier))

instance Monoid w => MonadTrans (AccumT w) where
  lift = AccumT . const . liftM (,mempty)

instance (Monoid w, MonadIO m) => MonadIO (AccumT w m) where
  liftIO = lift . liftIO
