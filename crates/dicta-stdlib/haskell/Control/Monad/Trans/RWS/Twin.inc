-- The text of the lazy and the strict module. They differ in whether a step is matched lazily.
  ( RWS, rws, runRWS, evalRWS, execRWS, mapRWS, withRWS
  , RWST (..), evalRWST, execRWST, mapRWST, withRWST
  , reader, ask, local, asks, writer, tell, listen, listens, pass, censor, state, get, put, modify
  , gets
  , liftCallCC, liftCallCC', liftCatch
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

newtype RWST r w s m a = RWST {runRWST :: r -> s -> m (a, s, w)}
  deriving (Generic)

evalRWST :: Monad m => RWST r w s m a -> r -> s -> m (a, w)
evalRWST action env s = liftM (\ LAZILY(x, _, output) -> (x, output)) (runRWST action env s)

execRWST :: Monad m => RWST r w s m a -> r -> s -> m (s, w)
execRWST action env s = liftM (\ LAZILY(_, end, output) -> (end, output)) (runRWST action env s)

mapRWST :: (m (a, s, w) -> n (b, s, w')) -> RWST r w s m a -> RWST r w' s n b
mapRWST f action = RWST (\env s -> f (runRWST action env s))

withRWST :: (r' -> s -> (r, s)) -> RWST r w s m a -> RWST r' w s m a
withRWST f action = RWST (\env s -> uncurry (runRWST action) (f env s))

type RWS r w s = RWST r w s Identity

rws :: (r -> s -> (a, s, w)) -> RWS r w s a
rws f = RWST (\env s -> Identity (f env s))

runRWS :: RWS r w s a -> r -> s -> (a, s, w)
runRWS action env = runIdentity . runRWST action env

evalRWS :: RWS r w s a -> r -> s -> (a, w)
evalRWS action env s = let (x, _, output) = runRWS action env s in (x, output)

execRWS :: RWS r w s a -> r -> s -> (s, w)
execRWS action env s = let (_, end, output) = runRWS action env s in (end, output)

mapRWS :: ((a, s, w) -> (b, s, w')) -> RWS r w s a -> RWS r w' s b
mapRWS = mapRWST . fmap

withRWS :: (r' -> s -> (r, s)) -> RWS r w s a -> RWS r' w s a
withRWS = withRWST

-- * The environment

reader, asks :: (Monoid w, Monad m) => (r -> a) -> RWST r w s m a
reader f = RWST (\env s -> return (f env, s, mempty))
asks = reader

ask :: (Monoid w, Monad m) => RWST r w s m r
ask = reader id

local :: (r -> r) -> RWST r w s m a -> RWST r w s m a
local f action = RWST (runRWST action . f)

-- * The output

writer :: Monad m => (a, w) -> RWST r w s m a
writer (x, output) = RWST (\_ s -> return (x, s, output))

tell :: Monad m => w -> RWST r w s m ()
tell output = writer ((), output)

listen :: Monad m => RWST r w s m a -> RWST r w s m (a, w)
listen = listens id

listens :: Monad m => (w -> b) -> RWST r w s m a -> RWST r w s m (a, b)
listens f = mapRWST (liftM (\ LAZILY(x, s, output) -> ((x, f output), s, output)))

pass :: Monad m => RWST r w s m (a, w -> w) -> RWST r w s m a
pass = mapRWST (liftM (\ LAZILY((x, f), s, output) -> (x, s, f output)))

censor :: Monad m => (w -> w) -> RWST r w s m a -> RWST r w s m a
censor f = pass . fmap (,f)

-- * The state

state :: (Monoid w, Monad m) => (s -> (a, s)) -> RWST r w s m a
state f = RWST (\_ before -> case f before of LAZILY(x, after) -> return (x, after, mempty))

get :: (Monoid w, Monad m) => RWST r w s m s
get = RWST (\_ s -> return (s, s, mempty))

gets :: (Monoid w, Monad m) => (s -> a) -> RWST r w s m a
gets f = RWST (\_ s -> return (f s, s, mempty))

put :: (Monoid w, Monad m) => s -> RWST r w s m ()
put new = RWST (\_ _ -> return ((), new, mempty))

modify :: (Monoid w, Monad m) => (s -> s) -> RWST r w s m ()
modify f = RWST (\_ s -> return ((), f s, mempty))

-- * Lifting the inner monad's operations

-- | A jump through 'liftCallCC' restores the state, and one through 'liftCallCC'' keeps it.
liftCallCC, liftCallCC' :: Monoid w => CallCC m (a, s, w) (b, s, w) -> CallCC (RWST r w s m) a b
liftCallCC callCC body =
  RWST (\env s -> callCC (\jump -> runRWST (body (\x -> RWST (\_ _ -> jump (x, s, mempty)))) env s))
liftCallCC' callCC body = RWST $ \env s -> callCC $ \jump ->
  runRWST (body (\x -> RWST (\_ latest -> jump (x, latest, mempty)))) env s

liftCatch :: Catch e m (a, s, w) -> Catch e (RWST r w s m) a
liftCatch catch action handler =
  RWST (\env s -> runRWST action env s `catch` \e -> runRWST (handler e) env s)

-- * Instances

instance Functor m => Functor (RWST r w s m) where
  fmap f = mapRWST (fmap (\ LAZILY(x, s, output) -> (f x, s, output)))

instance (Monoid w, Monad m) => Applicative (RWST r w s m) where
  pure x = RWST (\_ s -> return (x, s, mempty))
  (<*>) = ap

instance (Monoid w, Monad m) => Monad (RWST r w s m) where
  action >>= next = RWST . appliedOnce $ \env -> appliedOnce $ \before -> do
    LAZILY(x, between, earlier) <- runRWST action env before
    LAZILY(y, after, later) <- runRWST (next x) env between
    return (y, after, mappend earlier later)

instance (Monoid w, MonadFail m) => MonadFail (RWST r w s m) where
  fail message = RWST (\_ _ -> fail message)

instance (Monoid w, MonadPlus m) => Alternative (RWST r w s m) where
  empty = RWST (\_ _ -> mzero)
  one <|> other = RWST (\env s -> runRWST one env s `mplus` runRWST other env s)

instance (Monoid w, MonadPlus m) => MonadPlus (RWST r w s m)

instance (Monoid w, MonadFix m) => MonadFix (RWST r w s m) where
  mfix f = RWST (\env s -> mfix (\ ~(x, _, _) -> runRWST (f x) env s))

instance Monoid w => MonadTrans (RWST r w s) where
  lift action = RWST (\_ s -> liftM (,s,mempty) action)

instance (Monoid w, MonadIO m) => MonadIO (RWST r w s m) where
  liftIO = lift . liftIO

instance Contravariant m => Contravariant (RWST r w s m) where
  contramap f = mapRWST (contramap (\ LAZILY(x, s, output) -> (f x, s, output)))
