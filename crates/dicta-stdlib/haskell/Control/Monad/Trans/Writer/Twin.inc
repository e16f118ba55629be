-- The text of the lazy and the strict module. They differ in whether a step is matched lazily.
  ( Writer, writer, runWriter, execWriter, mapWriter
  , WriterT (..), execWriterT, mapWriterT
  , tell, listen, listens, pass, censor, liftCallCC, liftCatch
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
import Dicta.Read (Read (..))
import GHC.Generics (Generic)

newtype WriterT w m a = WriterT {runWriterT :: m (a, w)}
  deriving (Generic)

execWriterT :: Monad m => WriterT w m a -> m w
execWriterT = liftM snd . runWriterT

mapWriterT :: (m (a, w) -> n (b, w')) -> WriterT w m a -> WriterT w' n b
mapWriterT f = WriterT . f . runWriterT

type Writer w = WriterT w Identity

runWriter :: Writer w a -> (a, w)
runWriter = runIdentity . runWriterT

execWriter :: Writer w a -> w
execWriter = snd . runWriter

mapWriter :: ((a, w) -> (b, w')) -> Writer w a -> Writer w' b
mapWriter = mapWriterT . fmap

-- * Operations

writer :: Monad m => (a, w) -> WriterT w m a
writer = WriterT . return

tell :: Monad m => w -> WriterT w m ()
tell output = writer ((), output)

listen :: Monad m => WriterT w m a -> WriterT w m (a, w)
listen = listens id

listens :: Monad m => (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens f = mapWriterT (liftM (\ LAZILY(x, output) -> ((x, f output), output)))

pass :: Monad m => WriterT w m (a, w -> w) -> WriterT w m a
pass = mapWriterT (liftM (\ LAZILY((x, f), output) -> (x, f output)))

censor :: Monad m => (w -> w) -> WriterT w m a -> WriterT w m a
censor f = mapWriterT (liftM (\ LAZILY(x, output) -> (x, f output)))

-- * Lifting the inner monad's operations

liftCallCC :: Monoid w => CallCC m (a, w) (b, w) -> CallCC (WriterT w m) a b
liftCallCC callCC body =
  WriterT (callCC (\jump -> runWriterT (body (\x -> WriterT (jump (x, mempty))))))

liftCatch :: Catch e m (a, w) -> Catch e (WriterT w m) a
liftCatch catch action handler = WriterT (runWriterT action `catch` (runWriterT . handler))

-- * Instances

instance Functor m => Functor (WriterT w m) where
  fmap f = mapWriterT (fmap (\ LAZILY(x, output) -> (f x, output)))

instance Foldable m => Foldable (WriterT w m) where
  foldMap f = foldMap (f . fst) . runWriterT

instance Traversable m => Traversable (WriterT w m) where
  traverse f = fmap WriterT . traverse (\(x, output) -> fmap (,output) (f x)) . runWriterT

instance (Monoid w, Applicative m) => Applicative (WriterT w m) where
  pure x = WriterT (pure (x, mempty))
  liftA2 f (WriterT one) (WriterT other) = WriterT (liftA2 (combine f) one other)

combine :: Monoid w => (a -> b -> c) -> (a, w) -> (b, w) -> (c, w)
combine f LAZILY(x, earlier) LAZILY(y, later) = (f x y, mappend earlier later)

instance (Monoid w, Monad m) => Monad (WriterT w m) where
  action >>= next = WriterT $ do
    LAZILY(x, earlier) <- runWriterT action
    LAZILY(y, later) <- runWriterT (next x)
    return (y, mappend earlier later)

instance (Monoid w, MonadFail m) => MonadFail (WriterT w m) where
  fail = WriterT . fail

instance (Monoid w, Alternative m) => Alternative (WriterT w m) where
  empty = WriterT empty
  WriterT one <|> WriterT other = WriterT (one <|> other)

instance (Monoid w, MonadPlus m) => MonadPlus (WriterT w m) where
  mzero = WriterT mzero
  mplus (WriterT one) (WriterT other) = WriterT (mplus one other)

instance (Monoid w, MonadFix m) => MonadFix (WriterT w m) where
  mfix f = WriterT (mfix (runWriterT . f . fst))

instance (Monoid w, MonadZip m) => MonadZip (WriterT w m) where
  mzipWith f (WriterT one) (WriterT other) = WriterT (mzipWith (combine f) one other)

instance Monoid w => MonadTrans (WriterT w) where
  lift = WriterT . liftM (,mempty)

instance (Monoid w, MonadIO m) => MonadIO (WriterT w m) where
  liftIO = lift . liftIO

instance (Eq w, Eq1 m) => Eq1 (WriterT w m) where
  liftEq same (WriterT one) (WriterT other) = liftEq (liftEq2 same (==)) one other

instance (Ord w, Ord1 m) => Ord1 (WriterT w m) where
  liftCompare order (WriterT one) (WriterT other) =
    liftCompare (liftCompare2 order compare) one other

instance (Show w, Show1 m) => Show1 (WriterT w m) where
  liftShowsPrec item items context (WriterT inner) =
    showsUnaryWith (liftShowsPrec one several) "WriterT" context inner
    where
      one = liftShowsPrec2 item items showsPrec showList
      several = liftShowList2 item items showsPrec showList

instance (Read w, Read1 m) => Read1 (WriterT w m) where
  liftReadPrec item items = readData (readUnaryWith (liftReadPrec one several) "WriterT" WriterT)
    where
      one = liftReadPrec2 item items readPrec readListPrec
      several = liftReadListPrec2 item items readPrec readListPrec

instance (Eq w, Eq1 m, Eq a) => Eq (WriterT w m a) where
  (==) = eq1

instance (Ord w, Ord1 m, Ord a) => Ord (WriterT w m a) where
  compare = compare1

instance (Show w, Show1 m, Show a) => Show (WriterT w m a) where
  showsPrec = showsPrec1

instance (Read w, Read1 m, Read a) => Read (WriterT w m a) where
  readsPrec = readsPrec1

instance Contravariant m => Contravariant (WriterT w m) where
  contramap f = mapWriterT (contramap (\ LAZILY(x, output) -> (f x, output)))
