-- | Samples of actions, and of the mutable objects that the steps of an episode share.
module Samples.Mutable (newJournal, newObjects) where

import Control.Concurrent
import Control.Concurrent.STM
import Control.Concurrent.STM.TSem
import Control.Exception
import Control.Monad.ST
import Control.Monad.ST.Lazy qualified as Lazy
import Control.Monad.ST.Unsafe (unsafeIOToST)
import Data.Array.IO
import Data.Array.ST
import Data.IORef
import Data.STRef
import Data.Tuple (Solo (..))
import Data.Unique
import GHC.Conc
import Sample
import Samples.Base ()
import System.IO.Unsafe (unsafePerformIO)
import System.Mem.StableName
import System.Random.Stateful

newObjects :: IO [Object]
newObjects =
  sequence
    [ Object <$> newIORef one
    , Object <$> stToIO (newSTRef one)
    , Object <$> newMVar one
    , Object <$> newEmptyMVar @Int
    , Object <$> newChan @Int
    , Object <$> newQSem 1
    , Object <$> newQSemN 5
    , Object <$> forkIO (newEmptyMVar >>= takeMVar)
    , Object <$> newTVarIO one
    , Object <$> newTMVarIO one
    , Object <$> newEmptyTMVarIO @Int
    , Object <$> newTQueueIO @Int
    , Object <$> newTBQueueIO @Int 2
    , Object <$> newTChanIO @Int
    , Object <$> newBroadcastTChanIO @Int
    , Object <$> atomically (newTSem 1)
    , Object <$> stToIO (table @(STArray RealWorld))
    , Object <$> stToIO (table @(STUArray RealWorld))
    , Object <$> table @IOArray
    , Object <$> table @IOUArray
    , Object <$> atomically (table @TArray)
    , Object <$> newIOGenM (mkStdGen 1)
    , Object <$> newAtomicGenM (mkStdGen 2)
    , Object <$> stToIO (newSTGenM (mkStdGen 3))
    , Object <$> atomically (newTGenM (mkStdGen 4))
    ]
  where
    one = 1 :: Int
    table :: MArray a Int m => m (a Int Int)
    table = newListArray (0, 6) [10 ..]

-- * Actions

-- | Which made-up actions have run, and how they were masked.
newtype Journal = Journal (IORef [String])

newJournal :: IO Object
newJournal = Object . Journal <$> newIORef []

instance Sample Journal where
  sample = shared
  observe (Journal entries) = observe (unwords . reverse <$> readIORef entries)

instance Sample a => Sample (IO a) where
  sample = do
    Journal entries <- shared
    number <- below 10
    outcome <- pick [pure <$> sample, pure <$> sample, throwIO <$> sample @SomeException]
    pure $ do
      masking <- getMaskingState
      modifyIORef entries ((show number ++ show masking) :)
      outcome
  observe action = pure () >>= \_ -> case unsafePerformIO (MkSolo <$> action) of
    MkSolo result -> observe result
  needsWorld _ = True

instance Sample a => Sample (ST RealWorld a) where
  sample = unsafeIOToST <$> sample
  observe = observe . stToIO
  needsWorld _ = True

instance Sample a => Sample (Lazy.ST RealWorld a) where
  sample = Lazy.strictToLazyST <$> sample
  observe = observe . Lazy.lazyToStrictST
  needsWorld _ = True

-- | As an argument, one that would wait shows as 'Nothing'. As a result, it does wait.
instance Sample a => Sample (STM a) where
  sample = do
    variable <- shared @(TVar Int)
    outcome <- pick [pure <$> sample, pure retry, throwSTM <$> sample @ArithException]
    pure (modifyTVar variable (+ 1) >> outcome)
  observe = peek
  conclude = conclude . atomically
  needsWorld _ = True

-- | What a transaction gives, with its changes undone.
peek :: Sample a => STM a -> Gen String
peek !action = observe $ do
  seen <- newIORef Nothing
  atomically ((action >>= unsafeIOToSTM . writeIORef seen . Just >> retry) `orElse` pure ())
  readIORef seen

instance Sample MaskingState where
  sample = pick (map pure [Unmasked, MaskedInterruptible])

-- * Objects

instance a ~ Int => Sample (IORef a) where
  sample = shared
  observe = labelled "IORef" . readIORef

instance a ~ Int => Sample (STRef RealWorld a) where
  sample = shared
  observe = labelled "STRef" . readSTRef

instance a ~ Int => Sample (MVar a) where
  sample = shared
  observe = labelled "MVar" . tryReadMVar

-- Looking into these would change them, so only the later steps show their state.

instance a ~ Int => Sample (Chan a) where
  sample = shared
  observe !_ = pure "Chan"

instance Sample QSem where
  sample = shared
  observe !_ = pure "QSem"

instance Sample QSemN where
  sample = shared
  observe !_ = pure "QSemN"

instance Sample ThreadId where
  sample = shared
  observe !_ = pure "ThreadId"

instance Sample ThreadStatus where
  sample = pure ThreadFinished

instance a ~ Int => Sample (TVar a) where
  sample = shared
  observe !variable = peek (readTVar variable)

instance a ~ Int => Sample (TMVar a) where
  sample = shared
  observe !box = peek (takeTMVar box)

instance a ~ Int => Sample (TQueue a) where
  sample = shared
  observe !queue = peek (flushTQueue queue)

instance a ~ Int => Sample (TBQueue a) where
  sample = shared
  observe !queue = peek (flushTBQueue queue)

instance a ~ Int => Sample (TChan a) where
  sample = shared
  observe !channel = peek drain
    where
      drain = tryReadTChan channel >>= maybe (pure []) (\x -> (x :) <$> drain)

instance Sample TSem where
  sample = shared
  observe !semaphore = peek (count 0)
    where
      count n = (waitTSem semaphore >> count (n + 1)) `orElse` pure (n :: Int)

instance e ~ Int => Sample (STArray RealWorld Int e) where
  sample = shared
  observe = observe . stToIO . getAssocs
  needsWorld _ = True

instance e ~ Int => Sample (STUArray RealWorld Int e) where
  sample = shared
  observe = observe . stToIO . getAssocs

instance e ~ Int => Sample (IOArray Int e) where
  sample = shared
  observe table = observe @(IO _) (getAssocs table)
  needsWorld _ = True

instance e ~ Int => Sample (IOUArray Int e) where
  sample = shared
  observe table = observe @(IO _) (getAssocs table)

instance e ~ Int => Sample (TArray Int e) where
  sample = shared
  observe !table = peek (getAssocs table)

instance Sample (IOGenM StdGen) where
  sample = shared
  observe = observe . readIORef . unIOGenM

instance Sample (AtomicGenM StdGen) where
  sample = shared
  observe = observe . readIORef . unAtomicGenM

instance Sample (STGenM StdGen RealWorld) where
  sample = shared
  observe = observe . readSTRef . unSTGenM

instance Sample (TGenM StdGen) where
  sample = shared
  observe (TGenM !variable) = peek (readTVar variable)

instance Sample StdGen where
  sample = mkStdGen <$> below 1000

instance Sample Unique where
  sample = (\n -> unsafePerformIO (n `seq` newUnique)) <$> below 1
  observe !older = observe (compare older <$> newUnique)

-- | It shows as which of the world's cells it names.
instance Sample (StableName (MVar Int)) where
  sample = (\ !cell -> unsafePerformIO (makeStableName cell)) <$> shared
  observe !stable = do
    objects <- asks world
    observe (mapM (\(Object !object) -> eqStableName stable <$> makeStableName object) objects)
  needsWorld _ = True
