{-# LANGUAGE NoImplicitPrelude #-}

-- | The evaluator's threads, and the cells on which they wait for one another.
module Dicta.Prim.Thread where

import Dicta.Base
import Dicta.Builtin (Type)
import Dicta.Prim.Fault
import Dicta.Show

-- * Threads

-- | A blocked thread counts as one that may yet be woken for as long as this is reachable.
data ThreadId

instance Eq ThreadId where
  one == other = threadNumber one == threadNumber other

instance Ord ThreadId where
  compare one other = compare (threadNumber one) (threadNumber other)

instance Show ThreadId where
  showsPrec context thread =
    showParen (context > 10) (showString "ThreadId " . shows (threadNumber thread))

-- | The new thread inherits the masking. A fault that escapes it ends it silently.
foreign import prim forkThread :: IO () -> IO ThreadId

foreign import prim currentThread :: IO ThreadId
foreign import prim allThreads :: IO [ThreadId]
foreign import prim threadNumber :: ThreadId -> Int
foreign import prim yieldThread :: IO ()

-- | Takes microseconds.
foreign import prim delayThread :: Int -> IO ()

-- | Blocks while the other thread is masked.
foreign import prim raiseInThread :: ThreadId -> Fault -> IO ()

-- | The evaluator knows these constructors by position.
data Activity
  = Runnable
  | Finished
  | AwaitingMVar
  | AwaitingChange
  | AwaitingThunk
  | AwaitingDelivery
  | AwaitingWorld

foreign import prim threadActivity :: ThreadId -> IO Activity

foreign import prim getThreadLabel :: ThreadId -> IO (Maybe String)
foreign import prim setThreadLabel :: ThreadId -> Maybe String -> IO ()

-- The running thread's counter goes down by the bytes that it allocates.
foreign import prim allocationCounter :: IO Int
foreign import prim writeAllocationCounter :: Int -> IO ()

-- | Whether the thread gets 'AllowanceSpent' once its counter is negative.
foreign import prim limitAllocation :: Bool -> IO ()

-- * Cells

type role MVar representational

-- | A cell that may be empty. The threads that wait for it are served in order.
data MVar (a :: Type)

instance Eq (MVar a) where
  (==) = sameMVar

foreign import prim sameMVar :: MVar a -> MVar a -> Bool
foreign import prim newEmptyMVar :: IO (MVar a)
foreign import prim takeMVar :: MVar a -> IO a
foreign import prim readMVar :: MVar a -> IO a
foreign import prim putMVar :: MVar a -> a -> IO ()
foreign import prim tryTakeMVar :: MVar a -> IO (Maybe a)
foreign import prim tryReadMVar :: MVar a -> IO (Maybe a)
foreign import prim tryPutMVar :: MVar a -> a -> IO Bool

-- | 'readMVar' on behalf of a transaction that retries.
foreign import prim awaitChange :: MVar () -> IO ()
