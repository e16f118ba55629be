-- | Adds errors to a monad.
module Control.Monad.Trans.Except
  ( Except, except, runExcept, mapExcept, withExcept
  , ExceptT (..), runExceptT, mapExceptT, withExceptT
  , throwE, catchE, handleE, tryE, finallyE, liftCallCC, liftListen, liftPass
  ) where

import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Zip
import Data.Functor.Classes
import Data.Functor.Contravariant
import Data.Functor.Identity
import Dicta.Monad
import GHC.Generics (Generic, Generic1)

newtype ExceptT e m a = ExceptT (m (Either e a))
  deriving (Functor, Foldable, Traversable, Generic, Generic1)

runExceptT :: ExceptT e m a -> m (Either e a)
runExceptT (ExceptT inner) = inner

mapExceptT :: (m (Either e a) -> n (Either e' b)) -> ExceptT e m a -> ExceptT e' n b
mapExceptT f = ExceptT . f . runExceptT

withExceptT :: Functor m => (e -> e') -> ExceptT e m a -> ExceptT e' m a
withExceptT f = mapExceptT (fmap (either (Left . f) Right))

type Except e = ExceptT e Identity

runExcept :: Except e a -> Either e a
runExcept = runIdentity . runExceptT

mapExcept :: (Either e a -> Either e' b) -> Except e a -> Except e' b
mapExcept = mapExceptT . fmap

withExcept :: (e -> e') -> Except e a -> Except e' a
withExcept = withExceptT

-- * Operations

except :: Monad m => Either e a -> ExceptT e m a
except = ExceptT . return

throwE :: Monad m => e -> ExceptT e m a
throwE = except . Left

catchE :: Monad m => ExceptT e m a -> (e -> ExceptT e' m a) -> ExceptT e' m a
catchE action handler =
  ExceptT (runExceptT action >>= either (runExceptT . handler) (return . Right))

handleE :: Monad m => (e -> ExceptT e' m a) -> ExceptT e m a -> ExceptT e' m a
handleE = flip catchE

tryE :: Monad m => ExceptT e m a -> ExceptT e m (Either e a)
tryE = lift . runExceptT

finallyE :: Monad m => ExceptT e m a -> ExceptT e m () -> ExceptT e m a
finallyE action cleanUp = tryE action <* cleanUp >>= except

-- * Lifting the inner monad's operations

liftCallCC :: CallCC m (Either e a) (Either e b) -> CallCC (ExceptT e m) a b
liftCallCC callCC body = ExceptT (callCC (\jump -> runExceptT (body (ExceptT . jump . Right))))

liftListen :: Monad m => Listen w m (Either e a) -> Listen w (ExceptT e m) a
liftListen listen =
  mapExceptT (\inner -> listen inner >>= \(outcome, output) -> return (fmap (,output) outcome))

liftPass :: Monad m => Pass w m (Either e a) -> Pass w (ExceptT e m) a
liftPass pass =
  mapExceptT (pass . liftM (\outcome -> (fmap fst outcome, either (const id) snd outcome)))

-- * Instances

instance Monad m => Applicative (ExceptT e m) where
  pure = except . Right
  (<*>) = ap
  first *> second = first >>= \_ -> second

instance Monad m => Monad (ExceptT e m) where
  action >>= next = ExceptT (runExceptT action >>= either (return . Left) (runExceptT . next))

instance MonadFail m => MonadFail (ExceptT e m) where
  fail = ExceptT . fail

-- | When both alternatives fail, their errors are joined.
instance (Monad m, Monoid e) => Alternative (ExceptT e m) where
  empty = throwE mempty
  one <|> other = one `catchE` \problem -> withExceptT (mappend problem) other

instance (Monad m, Monoid e) => MonadPlus (ExceptT e m)

instance MonadFix m => MonadFix (ExceptT e m) where
  mfix f = ExceptT (mfix (runExceptT . f . either (const failed) id))
    where
      failed = errorWithoutStackTrace "mfix (ExceptT): inner computation returned Left value"

instance MonadZip m => MonadZip (ExceptT e m) where
  mzipWith f (ExceptT one) (ExceptT other) = ExceptT (mzipWith (liftA2 f) one other)

instance MonadTrans (ExceptT e) where
  lift = ExceptT . liftM Right

instance MonadIO m => MonadIO (ExceptT e m) where
  liftIO = lift . liftIO

instance (Eq e, Eq1 m) => Eq1 (ExceptT e m) where
  liftEq same (ExceptT one) (ExceptT other) = liftEq (liftEq same) one other

instance (Ord e, Ord1 m) => Ord1 (ExceptT e m) where
  liftCompare order (ExceptT one) (ExceptT other) = liftCompare (liftCompare order) one other

instance (Show e, Show1 m) => Show1 (ExceptT e m) where
  liftShowsPrec item items context (ExceptT inner) =
    showsUnaryWith (liftShowsPrec one several) "ExceptT" context inner
    where
      one = liftShowsPrec item items
      several = liftShowList item items

instance (Read e, Read1 m) => Read1 (ExceptT e m) where
  liftReadPrec item items = readData (readUnaryWith (liftReadPrec one several) "ExceptT" ExceptT)
    where
      one = liftReadPrec item items
      several = liftReadListPrec item items

instance (Eq e, Eq1 m, Eq a) => Eq (ExceptT e m a) where
  (==) = eq1

instance (Ord e, Ord1 m, Ord a) => Ord (ExceptT e m a) where
  compare = compare1

instance (Show e, Show1 m, Show a) => Show (ExceptT e m a) where
  showsPrec = showsPrec1

instance (Read e, Read1 m, Read a) => Read (ExceptT e m a) where
  readsPrec = readsPrec1

instance Contravariant m => Contravariant (ExceptT e m) where
  contramap f = mapExceptT (contramap (fmap f))
