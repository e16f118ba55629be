{-# LANGUAGE NoPolyKinds #-}

-- | Adds an environment to a monad.
module Control.Monad.Trans.Reader
  ( Reader, reader, runReader, mapReader, withReader
  , ReaderT (..), mapReaderT, withReaderT
  , ask, local, asks, liftCallCC, liftCatch
  ) where

import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Zip
import Data.Functor.Contravariant
import Data.Functor.Identity
import Dicta.Monad
import Dicta.Prim (appliedOnce)
import GHC.Generics (Generic, Generic1)

newtype ReaderT r m a = ReaderT {runReaderT :: r -> m a}
  deriving (Generic, Generic1)

step :: (r -> m a) -> ReaderT r m a
step f = ReaderT (appliedOnce f)

mapReaderT :: (m a -> n b) -> ReaderT r m a -> ReaderT r n b
mapReaderT f action = step (f . runReaderT action)

withReaderT :: (r' -> r) -> ReaderT r m a -> ReaderT r' m a
withReaderT f action = step (runReaderT action . f)

type Reader r = ReaderT r Identity

runReader :: Reader r a -> r -> a
runReader action = runIdentity . runReaderT action

mapReader :: (a -> b) -> Reader r a -> Reader r b
mapReader = fmap

withReader :: (r' -> r) -> Reader r a -> Reader r' a
withReader = withReaderT

-- * Operations

ask :: Monad m => ReaderT r m r
ask = ReaderT return

reader, asks :: Monad m => (r -> a) -> ReaderT r m a
reader f = step (return . f)
asks = reader

local :: (r -> r) -> ReaderT r m a -> ReaderT r m a
local = withReaderT

-- * Lifting the inner monad's operations

liftCallCC :: CallCC m a b -> CallCC (ReaderT r m) a b
liftCallCC callCC body = step (\env -> callCC (\jump -> runReaderT (body (ignoring . jump)) env))

liftCatch :: Catch e m a -> Catch e (ReaderT r m) a
liftCatch catch action handler =
  step (\env -> runReaderT action env `catch` \e -> runReaderT (handler e) env)

ignoring :: m a -> ReaderT r m a
ignoring = step . const

-- | Gives both actions the same environment.
sharing :: (m a -> m b -> m c) -> ReaderT r m a -> ReaderT r m b -> ReaderT r m c
sharing f one other = step (\env -> f (runReaderT one env) (runReaderT other env))

-- * Instances

instance Functor m => Functor (ReaderT r m) where
  fmap = mapReaderT . fmap

instance Applicative m => Applicative (ReaderT r m) where
  pure = ignoring . pure
  (<*>) = sharing (<*>)
  liftA2 = sharing . liftA2
  (*>) = sharing (*>)
  (<*) = sharing (<*)

instance Monad m => Monad (ReaderT r m) where
  action >>= next = step (\env -> runReaderT action env >>= \x -> runReaderT (next x) env)

instance MonadFail m => MonadFail (ReaderT r m) where
  fail = ignoring . fail

instance Alternative m => Alternative (ReaderT r m) where
  empty = ignoring empty
  (<|>) = sharing (<|>)

instance MonadPlus m => MonadPlus (ReaderT r m) where
  mzero = ignoring mzero
  mplus = sharing mplus

instance MonadFix m => MonadFix (ReaderT r m) where
  mfix f = step (\env -> mfix (\x -> runReaderT (f x) env))

instance MonadZip m => MonadZip (ReaderT r m) where
  mzipWith = sharing . mzipWith

instance MonadTrans (ReaderT r) where
  lift = ignoring

instance MonadIO m => MonadIO (ReaderT r m) where
  liftIO = lift . liftIO

instance Contravariant m => Contravariant (ReaderT r m) where
  contramap f = mapReaderT (contramap f)
