-- | Transactions on shared variables.
--
-- A transaction keeps its writes in a log, so it can be pre-empted or interrupted anywhere. Each
-- commit advances a clock, and stamps the variables that it writes. A transaction that meets a
-- stamp from after its start begins again, so it never acts on an inconsistent state. Only the
-- commit itself shuts out the other threads.
module Dicta.STM
  ( STM, atomically, retry, orElse, throwSTM, catchSTM, unsafeIOToSTM
  , TVar, newTVar, newTVarIO, readTVar, readTVarIO, writeTVar, registerDelay, mkWeakTVarWith
  ) where

import Control.Applicative (Alternative (..))
import Control.Monad (MonadPlus, filterM, forM_, unless, when)
import Control.Monad.Fix (MonadFix (..))
import Dicta.Exception
import Dicta.Exception.Catch (catchOwn)
import Dicta.Prim
import Dicta.Prim.Fault
import Dicta.Prim.Mutable
import Dicta.Prim.Thread
import Dicta.Weak (Weak, mkWeak)

-- * Variables

type role TVar representational
data TVar a = TVar {content :: !(Ref (Stamped a)), watchers :: !(Ref Watchers)}

instance Eq (TVar a) where
  one == other = sameRef (content one) (content other)

data Stamped a = Stamped !Int a

-- | The signals of the transactions that retried after reading a variable, latest first, and how
-- many more may come before the spent ones are cleared out.
data Watchers = Watchers !Int [MVar ()]

noWatchers :: Watchers
noWatchers = Watchers 8 []

-- | How many transactions have written something.
clock :: Ref Int
clock = unsafePerformIO (newRef 0)
{-# NOINLINE clock #-}

newTVarIO :: a -> IO (TVar a)
newTVarIO x = do
  variable <- TVar <$> newRef (Stamped 0 x) <*> newRef noWatchers
  pure $! variable

readTVarIO :: TVar a -> IO a
readTVarIO variable = readRef (content variable) >>= \(Stamped _ x) -> pure x

-- | A weak pointer whose key is the variable's identity.
mkWeakTVarWith :: TVar a -> v -> IO () -> IO (Weak v)
mkWeakTVarWith (TVar key _) value finalizer = mkWeak key value (Just finalizer)

registerDelay :: Int -> IO (TVar Bool)
registerDelay microseconds = do
  expired <- newTVarIO False
  expired <$ forkThread (delayThread microseconds >> atomically (writeTVar expired True))

-- * Transactions

data Log = Log {started :: !Int, seen :: !(Ref Reads), written :: !(Ref Writes)}

data Reads = NoReads | forall a. Read !(TVar a) !Reads

-- | Latest first, with one entry for each variable.
data Writes = NoWrites | forall a. Write !(TVar a) a !Writes

data Outcome a = Done a | Retry | Conflict

newtype STM a = STM {runSTM :: Log -> IO (Outcome a)}

instance Functor STM where
  fmap f transaction = transaction >>= pure . f

instance Applicative STM where
  pure x = STM (appliedOnce (\_ -> pure (Done x)))
  functions <*> arguments = functions >>= (<$> arguments)
  first *> second = first >>= const second

instance Monad STM where
  STM first >>= rest = STM . appliedOnce $ \journal -> do
    outcome <- first journal
    case outcome of
      Done x -> runSTM (rest x) journal
      Retry -> pure Retry
      Conflict -> pure Conflict

instance Alternative STM where
  empty = retry
  (<|>) = orElse

instance MonadPlus STM

instance MonadFix STM where
  mfix f = STM $ \journal -> mfix (\outcome -> runSTM (f (result outcome)) journal)
    where
      result (Done x) = x
      result _ = errorWithoutStackTrace "mfix: the transaction gave no result"

instance Semigroup a => Semigroup (STM a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (STM a) where
  mempty = pure mempty

unsafeIOToSTM :: IO a -> STM a
unsafeIOToSTM action = STM (\_ -> Done <$> action)

newTVar :: a -> STM (TVar a)
newTVar = unsafeIOToSTM . newTVarIO

isSame :: TVar a -> TVar b -> Bool
isSame one other = sameRef (watchers one) (watchers other)

readTVar :: forall a. TVar a -> STM a
readTVar variable = STM $ \journal ->
  let search :: Writes -> IO (Outcome a)
      search (Write other x earlier)
        | isSame variable other = pure (Done (unsafeCoerce x))
        | otherwise = search earlier
      search NoWrites = do
        Stamped stamp x <- readRef (content variable)
        before <- readRef (seen journal)
        writeRef (seen journal) $! Read variable before
        pure $! if stamp > started journal then Conflict else Done x
   in readRef (written journal) >>= search

writeTVar :: TVar a -> a -> STM ()
writeTVar variable x = STM $ \journal -> do
  before <- readRef (written journal)
  writeRef (written journal) $! Write variable x (if holds before then without before else before)
  pure (Done ())
  where
    holds :: Writes -> Bool
    holds (Write other _ earlier) = isSame variable other || holds earlier
    holds NoWrites = False
    without :: Writes -> Writes
    without (Write other y earlier)
      | isSame variable other = earlier
      | otherwise = Write other y (without earlier)
    without NoWrites = NoWrites

retry :: STM a
retry = STM (\_ -> pure Retry)

-- | What the first has read still counts, since a change to that could let it succeed.
orElse :: STM a -> STM a -> STM a
orElse first second = STM $ \journal -> do
  before <- readRef (written journal)
  outcome <- runSTM first journal
  case outcome of
    Retry -> writeRef (written journal) before >> runSTM second journal
    _ -> pure outcome

throwSTM :: Exception e => e -> STM a
throwSTM = unsafeIOToSTM . throwIO

catchSTM :: Exception e => STM a -> (e -> STM a) -> STM a
catchSTM body handler = STM $ \journal -> do
  before <- readRef (written journal)
  -- An exception from another thread ends the whole transaction.
  attempt <- fmap Right (runSTM body journal) `catchOwn` (pure . Left)
  case attempt of
    Right outcome -> pure outcome
    Left exception -> writeRef (written journal) before >> runSTM (handler exception) journal

atomically :: STM a -> IO a
atomically transaction = do
  time <- evaluateIO clock
  journal <- Log <$> readRef time <*> newRef NoReads <*> newRef NoWrites
  outcome <- runSTM transaction $! journal
  case outcome of
    Done x -> do
      committed <- commit time journal
      if committed then pure x else atomically transaction
    Conflict -> atomically transaction
    Retry -> do
      signal <- newEmptyMVar
      current <- withMasking Exclusive (watchReads time journal signal)
      if current then awaitChange signal >> atomically transaction else atomically transaction

-- | Whether nothing that the transaction has read has been written since.
isCurrent :: Ref Int -> Log -> IO Bool
isCurrent time journal = do
  now <- readRef time
  if now == started journal then pure True else readRef (seen journal) >>= check
  where
    check NoReads = pure True
    check (Read variable earlier) = do
      Stamped stamp _ <- readRef (content variable)
      if stamp > started journal then pure False else check earlier

commit :: Ref Int -> Log -> IO Bool
commit time journal = readRef (written journal) >>= \writes -> case writes of
  NoWrites -> pure True
  _ -> withMasking Exclusive $ do
    current <- isCurrent time journal
    when current $ do
      !now <- (+ 1) <$> readRef time
      writeRef time now
      publish now writes
    pure current

publish :: Int -> Writes -> IO ()
publish _ NoWrites = pure ()
publish now (Write variable x earlier) = do
  writeRef (content variable) $! Stamped now x
  Watchers _ signals <- readRef (watchers variable)
  unless (null signals) $ do
    writeRef (watchers variable) noWatchers
    forM_ (reverse signals) (`tryPutMVar` ())
  publish now earlier

-- | Has the signal filled when something that the transaction read is written, unless it has been.
watchReads :: Ref Int -> Log -> MVar () -> IO Bool
watchReads time journal signal = do
  current <- isCurrent time journal
  current <$ when current (readRef (seen journal) >>= go)
  where
    go NoReads = pure ()
    go (Read variable earlier) = watch (watchers variable) signal >> go earlier

watch :: Ref Watchers -> MVar () -> IO ()
watch list signal = readRef list >>= \(Watchers room signals) -> case signals of
  latest : _ | latest == signal -> pure ()
  _ | room > 0 -> writeRef list $! Watchers (room - 1) (signal : signals)
  _ -> do
    unspent <- filterM (fmap null . tryReadMVar) signals
    writeRef list $! Watchers (8 + length unspent) (signal : unspent)
