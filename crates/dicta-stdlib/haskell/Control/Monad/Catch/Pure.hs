{-# LANGUAGE DerivingVia #-}
{-# LANGUAGE UndecidableInstances #-}

-- | Adds exceptions to a monad, without IO.
module Control.Monad.Catch.Pure
  (CatchT (..), Catch, runCatch, mapCatchT, module Control.Monad.Catch) where

import Control.Applicative (Alternative (..))
import Control.Monad (MonadPlus, liftM)
import Control.Monad.Catch
import Control.Monad.Except (ExceptT (..))
import Control.Monad.Fix (MonadFix)
import Control.Monad.IO.Class (MonadIO)
import Control.Monad.RWS.Class
import Control.Monad.Trans.Class (MonadTrans (..))
import Data.Functor.Identity (Identity (..))
import Dicta.Catch (bracketByCatching, offerTo)

newtype CatchT m a = CatchT {runCatchT :: m (Either SomeException a)}
  deriving stock (Foldable)
  deriving (Applicative, Monad, MonadFix, MonadIO) via ExceptT SomeException m

type Catch = CatchT Identity

runCatch :: Catch a -> Either SomeException a
runCatch = runIdentity . runCatchT

mapCatchT ::
  (m (Either SomeException a) -> n (Either SomeException b)) -> CatchT m a -> CatchT n b
mapCatchT f = CatchT . f . runCatchT

instance Monad m => Functor (CatchT m) where
  fmap = liftM

instance (Monad m, Traversable m) => Traversable (CatchT m) where
  traverse f = fmap CatchT . traverse (traverse f) . runCatchT

instance Monad m => MonadFail (CatchT m) where
  fail = throwM . userError

instance Monad m => Alternative (CatchT m) where
  empty = fail ""
  one <|> other = one `catchAll` const other

instance Monad m => MonadPlus (CatchT m)

instance MonadTrans CatchT where
  lift = CatchT . fmap Right

instance Monad m => MonadThrow (CatchT m) where
  throwM = CatchT . pure . Left . toException

instance Monad m => MonadCatch (CatchT m) where
  catch (CatchT action) handler =
    CatchT (action >>= either (runCatchT . offerTo handler) (pure . Right))

instance Monad m => MonadMask (CatchT m) where
  mask body = body id
  uninterruptibleMask = mask
  generalBracket = bracketByCatching

deriving via ExceptT SomeException m instance MonadReader e m => MonadReader e (CatchT m)
deriving via ExceptT SomeException m instance MonadState s m => MonadState s (CatchT m)
deriving via ExceptT SomeException m instance MonadWriter w m => MonadWriter w (CatchT m)

instance MonadRWS r w s m => MonadRWS r w s (CatchT m)
