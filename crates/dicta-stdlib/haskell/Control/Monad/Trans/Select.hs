-- | Adds to a monad a search, in which each choice is told how its candidates would turn out.
module Control.Monad.Trans.Select
  ( Select, select, runSelect, mapSelect, SelectT (..), runSelectT, mapSelectT, selectToContT
  ) where

import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Control.Monad.Trans.Cont (ContT (..))
import Data.Functor.Identity
import Dicta.Builtin (Type)
import Dicta.Monad
import GHC.Generics (Generic)

newtype SelectT r (m :: Type -> Type) a = SelectT ((a -> m r) -> m a)
  deriving (Generic)

runSelectT :: SelectT r m a -> (a -> m r) -> m a
runSelectT (SelectT choose) = choose

mapSelectT :: (m a -> m a) -> SelectT r m a -> SelectT r m a
mapSelectT f action = SelectT (f . runSelectT action)

selectToContT :: Monad m => SelectT r m a -> ContT r m a
selectToContT action = ContT (\rank -> runSelectT action rank >>= rank)

type Select r = SelectT r Identity

select :: ((a -> r) -> a) -> Select r a
select choose = SelectT (\rank -> Identity (choose (runIdentity . rank)))

runSelect :: Select r a -> (a -> r) -> a
runSelect action rank = runIdentity (runSelectT action (Identity . rank))

mapSelect :: (a -> a) -> Select r a -> Select r a
mapSelect = mapSelectT . fmap

instance Functor m => Functor (SelectT r m) where
  fmap f action = SelectT (\rank -> fmap f (runSelectT action (rank . f)))

instance Monad m => Applicative (SelectT r m) where
  pure = lift . return
  (<*>) = ap

instance Monad m => Monad (SelectT r m) where
  action >>= next = SelectT $ \rank ->
    let bestAfter x = runSelectT (next x) rank
     in runSelectT action (\x -> bestAfter x >>= rank) >>= bestAfter

instance MonadFail m => MonadFail (SelectT r m) where
  fail = lift . fail

instance MonadPlus m => Alternative (SelectT r m) where
  empty = lift mzero
  one <|> other = SelectT (\rank -> runSelectT one rank `mplus` runSelectT other rank)

instance MonadPlus m => MonadPlus (SelectT r m)

instance MonadTrans (SelectT r) where
  lift = SelectT . const

instance MonadIO m => MonadIO (SelectT r m) where
  liftIO = lift . liftIO
