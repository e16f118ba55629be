-- | Adds an environment, an output and a state to a monad. The output so far is a second state,
-- which each step evaluates.
module Control.Monad.Trans.RWS.CPS
  ( RWS, rws, runRWS, evalRWS, execRWS, mapRWS, withRWS
  , RWST, rwsT, runRWST, evalRWST, execRWST, mapRWST, withRWST
  , reader, ask, local, asks, writer, tell, listen, listens, pass, censor
  , state, get, put, modify, gets, liftCallCC, liftCallCC', liftCatch
  ) where

import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Data.Functor.Identity
import Dicta.Monad
import GHC.Generics (Generic)

newtype RWST r w s m a = RWST {resume :: r -> s -> w -> m (a, s, w)}
  deriving (Generic)

rwsT :: (Functor m, Monoid w) => (r -> s -> m (a, s, w)) -> RWST r w s m a
rwsT f = RWST (\env s earlier -> fmap (after earlier) (f env s))

after :: Monoid w => w -> (a, s, w) -> (a, s, w)
after earlier (x, s, output) = let !total = earlier <> output in (x, s, total)

runRWST :: Monoid w => RWST r w s m a -> r -> s -> m (a, s, w)
runRWST action env s = resume action env s mempty

evalRWST :: (Monad m, Monoid w) => RWST r w s m a -> r -> s -> m (a, w)
evalRWST action env s = runRWST action env s >>= \(x, _, output) -> return (x, output)

execRWST :: (Monad m, Monoid w) => RWST r w s m a -> r -> s -> m (s, w)
execRWST action env s = runRWST action env s >>= \(_, end, output) -> return (end, output)

mapRWST ::
  (Monad n, Monoid w, Monoid w') =>
  (m (a, s, w) -> n (b, s, w')) -> RWST r w s m a -> RWST r w' s n b
mapRWST f action = RWST $ \env s earlier ->
  f (runRWST action env s) >>= \step -> return $! after earlier step

withRWST :: (r' -> s -> (r, s)) -> RWST r w s m a -> RWST r' w s m a
withRWST f action = RWST (\env s -> uncurry (resume action) (f env s))

type RWS r w s = RWST r w s Identity

rws :: Monoid w => (r -> s -> (a, s, w)) -> RWS r w s a
rws f = rwsT (\env s -> Identity (f env s))

runRWS :: Monoid w => RWS r w s a -> r -> s -> (a, s, w)
runRWS action env = runIdentity . runRWST action env

evalRWS :: Monoid w => RWS r w s a -> r -> s -> (a, w)
evalRWS action env s = let (x, _, output) = runRWS action env s in (x, output)

execRWS :: Monoid w => RWS r w s a -> r -> s -> (s, w)
execRWS action env s = let (_, end, output) = runRWS action env s in (end, output)

mapRWS :: (Monoid w, Monoid w') => ((a, s, w) -> (b, s, w')) -> RWS r w s a -> RWS r w' s b
mapRWS = mapRWST . fmap

withRWS :: (r' -> s -> (r, s)) -> RWS r w s a -> RWS r' w s a
withRWS = withRWST

-- * The environment

reader, asks :: Monad m => (r -> a) -> RWST r w s m a
reader f = RWST (\env s output -> return (f env, s, output))
asks = reader

ask :: Monad m => RWST r w s m r
ask = reader id

local :: (r -> r) -> RWST r w s m a -> RWST r w s m a
local f action = RWST (resume action . f)

-- * The output

writer :: (Monoid w, Monad m) => (a, w) -> RWST r w s m a
writer (x, output) = RWST (\_ s earlier -> return $! after earlier (x, s, output))

tell :: (Monoid w, Monad m) => w -> RWST r w s m ()
tell output = writer ((), output)

listen :: (Monoid w, Monad m) => RWST r w s m a -> RWST r w s m (a, w)
listen = listens id

listens :: (Monoid w, Monad m) => (w -> b) -> RWST r w s m a -> RWST r w s m (a, b)
listens f = mapRWST (fmap (\(x, s, output) -> ((x, f output), s, output)))

pass :: (Monoid w, Monoid w', Monad m) => RWST r w s m (a, w -> w') -> RWST r w' s m a
pass = mapRWST (fmap (\((x, f), s, output) -> (x, s, f output)))

censor :: (Monoid w, Monad m) => (w -> w) -> RWST r w s m a -> RWST r w s m a
censor f = mapRWST (fmap (fmap f))

-- * The state

state :: Monad m => (s -> (a, s)) -> RWST r w s m a
state f = RWST (\_ s output -> let (x, new) = f s in return (x, new, output))

get :: Monad m => RWST r w s m s
get = state (\s -> (s, s))

gets :: Monad m => (s -> a) -> RWST r w s m a
gets f = state (\s -> (f s, s))

put :: Monad m => s -> RWST r w s m ()
put = modify . const

modify :: Monad m => (s -> s) -> RWST r w s m ()
modify f = state (\s -> ((), f s))

-- * Lifting the inner monad's operations

-- | A jump through the first restores the state, and one through the second keeps it.
liftCallCC, liftCallCC' :: CallCC m (a, s, w) (b, s, w) -> CallCC (RWST r w s m) a b
liftCallCC callCC body = RWST $ \env s output -> callCC $ \jump ->
  resume (body (\x -> RWST (\_ _ _ -> jump (x, s, output)))) env s output
liftCallCC' callCC body = RWST $ \env s output -> callCC $ \jump ->
  resume (body (\x -> RWST (\_ latest _ -> jump (x, latest, output)))) env s output

liftCatch :: Catch e m (a, s, w) -> Catch e (RWST r w s m) a
liftCatch catch action handler = RWST $ \env s output ->
  resume action env s output `catch` \e -> resume (handler e) env s output

-- * Instances

instance Functor m => Functor (RWST r w s m) where
  fmap f action = RWST $ \env before earlier ->
    fmap (\(x, s, output) -> (f x, s, output)) (resume action env before earlier)

instance Monad m => Applicative (RWST r w s m) where
  pure x = RWST (\_ s output -> return (x, s, output))
  (<*>) = ap

instance Monad m => Monad (RWST r w s m) where
  action >>= next = RWST $ \env before earlier ->
    resume action env before earlier >>= \(x, s, output) -> resume (next x) env s output

instance MonadFail m => MonadFail (RWST r w s m) where
  fail message = RWST (\_ _ _ -> fail message)

instance MonadPlus m => Alternative (RWST r w s m) where
  empty = RWST (\_ _ _ -> mzero)
  one <|> other = RWST (\env s output -> resume one env s output `mplus` resume other env s output)

instance MonadPlus m => MonadPlus (RWST r w s m)

instance MonadFix m => MonadFix (RWST r w s m) where
  mfix f = RWST (\env s output -> mfix (\ ~(x, _, _) -> resume (f x) env s output))

instance MonadTrans (RWST r w s) where
  lift action = RWST (\_ s output -> liftM (,s,output) action)

instance MonadIO m => MonadIO (RWST r w s m) where
  liftIO = lift . liftIO
