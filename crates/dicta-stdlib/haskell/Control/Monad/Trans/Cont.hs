-- | Adds first-class continuations to a monad.
module Control.Monad.Trans.Cont
  ( Cont, cont, runCont, evalCont, mapCont, withCont, reset, shift
  , ContT (..), evalContT, mapContT, withContT, callCC, resetT, shiftT, liftLocal
  ) where

import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Data.Functor.Identity
import Dicta.Monad
import GHC.Generics (Generic)

newtype ContT r m a = ContT {runContT :: (a -> m r) -> m r}
  deriving (Generic)

evalContT :: Monad m => ContT r m r -> m r
evalContT action = runContT action return

mapContT :: (m r -> m r) -> ContT r m a -> ContT r m a
mapContT f action = ContT (f . runContT action)

withContT :: ((b -> m r) -> a -> m r) -> ContT r m a -> ContT r m b
withContT f action = ContT (runContT action . f)

callCC :: ((a -> ContT r m b) -> ContT r m a) -> ContT r m a
callCC body = ContT (\continue -> runContT (body (\x -> ContT (\_ -> continue x))) continue)

-- | Marks how far the continuation that 'shiftT' captures reaches.
resetT :: Monad m => ContT r m r -> ContT r' m r
resetT = lift . evalContT

shiftT :: Monad m => ((a -> m r) -> ContT r m r) -> ContT r m a
shiftT body = ContT (evalContT . body)

-- | Takes the inner monad's @ask@ and @local@. The continuation runs in the old environment.
liftLocal ::
  Monad m => m r' -> ((r' -> r') -> m r -> m r) -> (r' -> r') -> ContT r m a -> ContT r m a
liftLocal ask local f action =
  ContT (\continue -> ask >>= \outer -> local f (runContT action (local (const outer) . continue)))

-- * Without an inner monad

type Cont r = ContT r Identity

cont :: ((a -> r) -> r) -> Cont r a
cont run = ContT (\continue -> Identity (run (runIdentity . continue)))

runCont :: Cont r a -> (a -> r) -> r
runCont action continue = runIdentity (runContT action (Identity . continue))

evalCont :: Cont r r -> r
evalCont = runIdentity . evalContT

mapCont :: (r -> r) -> Cont r a -> Cont r a
mapCont = mapContT . fmap

withCont :: ((b -> r) -> a -> r) -> Cont r a -> Cont r b
withCont f action = cont (runCont action . f)

reset :: Cont r r -> Cont r' r
reset = resetT

shift :: ((a -> r) -> Cont r r) -> Cont r a
shift body = cont (evalCont . body)

-- * Instances

instance Functor (ContT r m) where
  fmap f = withContT (. f)

instance Applicative (ContT r m) where
  pure x = ContT ($ x)
  (<*>) = ap
  first *> second = first >>= \_ -> second

instance Monad (ContT r m) where
  action >>= next = ContT (\continue -> runContT action (\x -> runContT (next x) continue))

instance MonadFail m => MonadFail (ContT r m) where
  fail message = ContT (\_ -> fail message)

instance MonadTrans (ContT r) where
  lift action = ContT (action >>=)

instance MonadIO m => MonadIO (ContT r m) where
  liftIO = lift . liftIO
