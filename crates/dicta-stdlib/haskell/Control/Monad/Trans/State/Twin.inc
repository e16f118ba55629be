-- The text of the lazy and the strict module. They differ in whether a step is matched lazily.
  ( State, state, runState, evalState, execState, mapState, withState
  , StateT (..), evalStateT, execStateT, mapStateT, withStateT
  , get, put, modify, modify', modifyM, gets
  , liftCallCC, liftCallCC', liftCatch, liftListen, liftPass
  ) where

import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Data.Functor.Contravariant
import Data.Functor.Identity
import Dicta.Monad
import Dicta.Prim (appliedOnce)
import GHC.Generics (Generic)

newtype StateT s m a = StateT {runStateT :: s -> m (a, s)}
  deriving (Generic)

step :: (s -> m (a, s)) -> StateT s m a
step f = StateT (appliedOnce f)

evalStateT :: Monad m => StateT s m a -> s -> m a
evalStateT action start = runStateT action start >>= \ LAZILY(x, _) -> return x

execStateT :: Monad m => StateT s m a -> s -> m s
execStateT action start = runStateT action start >>= \ LAZILY(_, end) -> return end

mapStateT :: (m (a, s) -> n (b, s)) -> StateT s m a -> StateT s n b
mapStateT f action = step (f . runStateT action)

withStateT :: (s -> s) -> StateT s m a -> StateT s m a
withStateT f action = StateT (runStateT action . f)

type State s = StateT s Identity

runState :: State s a -> s -> (a, s)
runState action = runIdentity . runStateT action

evalState :: State s a -> s -> a
evalState action = fst . runState action

execState :: State s a -> s -> s
execState action = snd . runState action

mapState :: ((a, s) -> (b, s)) -> State s a -> State s b
mapState = mapStateT . fmap

withState :: (s -> s) -> State s a -> State s a
withState = withStateT

-- * Operations

state :: Monad m => (s -> (a, s)) -> StateT s m a
state f = step (\s -> return (f s))

get :: Monad m => StateT s m s
get = step (\s -> return (s, s))

gets :: Monad m => (s -> a) -> StateT s m a
gets f = step (\s -> return (f s, s))

put :: Monad m => s -> StateT s m ()
put new = step (\_ -> return ((), new))

modify, modify' :: Monad m => (s -> s) -> StateT s m ()
modify f = step (\s -> return ((), f s))
modify' f = get >>= \s -> put $! f s

modifyM :: Monad m => (s -> m s) -> StateT s m ()
modifyM f = StateT (fmap ((),) . f)

-- * Instances

instance Functor m => Functor (StateT s m) where
  fmap f = mapStateT (fmap (\ LAZILY(x, s) -> (f x, s)))

instance Monad m => Applicative (StateT s m) where
  pure x = step (\s -> return (x, s))
  (<*>) = ap
  first *> second = first >>= \_ -> second

instance Monad m => Monad (StateT s m) where
  action >>= next = step $ \before ->
    runStateT action before >>= \ LAZILY(x, after) -> runStateT (next x) after

instance MonadFail m => MonadFail (StateT s m) where
  fail = StateT . const . fail

instance MonadPlus m => Alternative (StateT s m) where
  empty = StateT (const mzero)
  one <|> other = step (\s -> runStateT one s `mplus` runStateT other s)

instance MonadPlus m => MonadPlus (StateT s m)

instance MonadFix m => MonadFix (StateT s m) where
  mfix f = step (\s -> mfix (\result -> runStateT (f (fst result)) s))

instance MonadTrans (StateT s) where
  lift action = step (\s -> action >>= \x -> return (x, s))

instance MonadIO m => MonadIO (StateT s m) where
  liftIO = lift . liftIO

-- * Lifting the inner monad's operations

-- | A jump through 'liftCallCC' restores the state, and one through 'liftCallCC'' keeps it.
liftCallCC, liftCallCC' :: CallCC m (a, s) (b, s) -> CallCC (StateT s m) a b
liftCallCC callCC body =
  step (\s -> callCC (\jump -> runStateT (body (\x -> step (\_ -> jump (x, s)))) s))
liftCallCC' callCC body = step (\s -> callCC (\jump -> runStateT (body (StateT . curry jump)) s))

liftCatch :: Catch e m (a, s) -> Catch e (StateT s m) a
liftCatch catch action handler =
  step (\s -> runStateT action s `catch` \e -> runStateT (handler e) s)

liftListen :: Monad m => Listen w m (a, s) -> Listen w (StateT s m) a
liftListen listen = mapStateT (liftM (\ LAZILY(LAZILY(x, s), output) -> ((x, output), s)) . listen)

liftPass :: Monad m => Pass w m (a, s) -> Pass w (StateT s m) a
liftPass pass = mapStateT (pass . liftM (\ LAZILY(LAZILY(x, f), s) -> ((x, s), f)))

instance Contravariant m => Contravariant (StateT s m) where
  contramap f = mapStateT (contramap (\ LAZILY(x, s) -> (f x, s)))
