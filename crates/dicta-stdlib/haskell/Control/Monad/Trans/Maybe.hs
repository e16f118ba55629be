-- | Adds failure to a monad.
module Control.Monad.Trans.Maybe
  ( MaybeT (..), mapMaybeT, hoistMaybe, maybeToExceptT, exceptToMaybeT, liftCallCC, liftCatch
  , liftListen, liftPass
  ) where

import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Trans.Except (ExceptT (..), runExceptT)
import Control.Monad.Zip
import Data.Functor.Classes
import Data.Functor.Contravariant
import Dicta.Monad
import GHC.Generics (Generic, Generic1)

newtype MaybeT m a = MaybeT {runMaybeT :: m (Maybe a)}
  deriving (Functor, Foldable, Traversable, Generic, Generic1)

mapMaybeT :: (m (Maybe a) -> n (Maybe b)) -> MaybeT m a -> MaybeT n b
mapMaybeT f = MaybeT . f . runMaybeT

hoistMaybe :: Applicative m => Maybe b -> MaybeT m b
hoistMaybe = MaybeT . pure

maybeToExceptT :: Functor m => e -> MaybeT m a -> ExceptT e m a
maybeToExceptT problem = ExceptT . fmap (maybe (Left problem) Right) . runMaybeT

exceptToMaybeT :: Functor m => ExceptT e m a -> MaybeT m a
exceptToMaybeT = MaybeT . fmap (either (const Nothing) Just) . runExceptT

-- * Lifting the inner monad's operations

liftCallCC :: CallCC m (Maybe a) (Maybe b) -> CallCC (MaybeT m) a b
liftCallCC callCC body = MaybeT (callCC (\jump -> runMaybeT (body (MaybeT . jump . Just))))

liftCatch :: Catch e m (Maybe a) -> Catch e (MaybeT m) a
liftCatch catch action handler = MaybeT (runMaybeT action `catch` (runMaybeT . handler))

liftListen :: Monad m => Listen w m (Maybe a) -> Listen w (MaybeT m) a
liftListen listen =
  mapMaybeT (\inner -> listen inner >>= \(outcome, output) -> return (fmap (,output) outcome))

liftPass :: Monad m => Pass w m (Maybe a) -> Pass w (MaybeT m) a
liftPass pass = mapMaybeT (pass . liftM (\outcome -> (fmap fst outcome, maybe id snd outcome)))

-- * Instances

instance Monad m => Applicative (MaybeT m) where
  pure = MaybeT . return . Just
  (<*>) = ap
  first *> second = first >>= \_ -> second

instance Monad m => Monad (MaybeT m) where
  action >>= next = MaybeT (runMaybeT action >>= maybe (return Nothing) (runMaybeT . next))

instance Monad m => MonadFail (MaybeT m) where
  fail _ = empty

instance Monad m => Alternative (MaybeT m) where
  empty = MaybeT (return Nothing)
  one <|> other = MaybeT (runMaybeT one >>= maybe (runMaybeT other) (return . Just))

instance Monad m => MonadPlus (MaybeT m)

instance MonadFix m => MonadFix (MaybeT m) where
  mfix f = MaybeT (mfix (runMaybeT . f . maybe failed id))
    where
      failed = errorWithoutStackTrace "mfix (MaybeT): inner computation returned Nothing"

instance MonadZip m => MonadZip (MaybeT m) where
  mzipWith f (MaybeT one) (MaybeT other) = MaybeT (mzipWith (liftA2 f) one other)

instance MonadTrans MaybeT where
  lift = MaybeT . liftM Just

instance MonadIO m => MonadIO (MaybeT m) where
  liftIO = lift . liftIO

instance Eq1 m => Eq1 (MaybeT m) where
  liftEq same (MaybeT one) (MaybeT other) = liftEq (liftEq same) one other

instance Ord1 m => Ord1 (MaybeT m) where
  liftCompare order (MaybeT one) (MaybeT other) = liftCompare (liftCompare order) one other

instance Show1 m => Show1 (MaybeT m) where
  liftShowsPrec item items context (MaybeT inner) =
    showsUnaryWith (liftShowsPrec one several) "MaybeT" context inner
    where
      one = liftShowsPrec item items
      several = liftShowList item items

instance Read1 m => Read1 (MaybeT m) where
  liftReadPrec item items = readData (readUnaryWith (liftReadPrec one several) "MaybeT" MaybeT)
    where
      one = liftReadPrec item items
      several = liftReadListPrec item items

instance (Eq1 m, Eq a) => Eq (MaybeT m a) where
  (==) = eq1

instance (Ord1 m, Ord a) => Ord (MaybeT m a) where
  compare = compare1

instance (Show1 m, Show a) => Show (MaybeT m a) where
  showsPrec = showsPrec1

instance (Read1 m, Read a) => Read (MaybeT m a) where
  readsPrec = readsPrec1

instance Contravariant m => Contravariant (MaybeT m) where
  contramap f = mapMaybeT (contramap (fmap f))
