-- | Starting threads, stopping them, and asking after them.
module Dicta.Thread
  ( ThreadId, myThreadId, forkIO, forkIOWithUnmask, forkOn, forkOnWithUnmask, killThread, throwTo
  , yield, threadDelay, mkWeakThreadId, labelThread, threadLabel, listThreads, fromThreadId
  , ThreadStatus (..), BlockReason (..), threadStatus
  , numCapabilities, getNumCapabilities, setNumCapabilities, getNumProcessors, threadCapability
  , childHandler, reportError
  ) where

import Data.Word (Word64)
import Dicta.Exception
import Dicta.Exception.Catch (catch)
import Dicta.Exception.Standard
import Dicta.IOError
import Dicta.Main (reportError)
import Dicta.Prim.Fault (Masking (Open), withMasking)
import Dicta.Prim.Thread
import Dicta.Weak (Weak, mkWeak)

myThreadId :: IO ThreadId
myThreadId = currentThread

forkIO :: IO () -> IO ThreadId
forkIO action = forkThread (action `catch` childHandler)

forkIOWithUnmask :: ((forall a. IO a -> IO a) -> IO ()) -> IO ThreadId
forkIOWithUnmask body = forkIO (body (withMasking Open))

-- | Reports what escaped a thread, unless the thread was killed or could never have gone on.
childHandler :: SomeException -> IO ()
childHandler thrown
  | Just BlockedIndefinitelyOnMVar <- fromException thrown = pure ()
  | Just BlockedIndefinitelyOnSTM <- fromException thrown = pure ()
  | Just ThreadKilled <- fromException thrown = pure ()
  | otherwise = reportError thrown `catch` childHandler

throwTo :: Exception e => ThreadId -> e -> IO ()
throwTo thread exception = raiseInThread thread (asFault exception)

killThread :: ThreadId -> IO ()
killThread thread = throwTo thread ThreadKilled

yield :: IO ()
yield = yieldThread

threadDelay :: Int -> IO ()
threadDelay = delayThread

-- * Asking after threads

mkWeakThreadId :: ThreadId -> IO (Weak ThreadId)
mkWeakThreadId !thread = mkWeak thread thread Nothing

labelThread :: ThreadId -> String -> IO ()
labelThread thread label = setThreadLabel thread (Just label)

threadLabel :: ThreadId -> IO (Maybe String)
threadLabel = getThreadLabel

listThreads :: IO [ThreadId]
listThreads = allThreads

fromThreadId :: ThreadId -> Word64
fromThreadId = fromIntegral . threadNumber

data ThreadStatus = ThreadRunning | ThreadFinished | ThreadBlocked BlockReason | ThreadDied
  deriving (Eq, Ord, Show)

data BlockReason
  = BlockedOnMVar
  | BlockedOnBlackHole
  | BlockedOnException
  | BlockedOnSTM
  | BlockedOnForeignCall
  | BlockedOnOther
  deriving (Eq, Ord, Show)

threadStatus :: ThreadId -> IO ThreadStatus
threadStatus thread = describe <$> threadActivity thread
  where
    describe Runnable = ThreadRunning
    describe Finished = ThreadFinished
    describe AwaitingMVar = ThreadBlocked BlockedOnMVar
    describe AwaitingChange = ThreadBlocked BlockedOnSTM
    describe AwaitingThunk = ThreadBlocked BlockedOnBlackHole
    describe AwaitingDelivery = ThreadBlocked BlockedOnException
    describe AwaitingWorld = ThreadBlocked BlockedOnOther

-- * Capabilities, of which there is one

numCapabilities :: Int
numCapabilities = 1

getNumCapabilities, getNumProcessors :: IO Int
getNumCapabilities = pure numCapabilities
getNumProcessors = pure numCapabilities

setNumCapabilities :: Int -> IO ()
setNumCapabilities count
  | count > 0 = pure ()
  | otherwise =
      ioError . userError $
        "setNumCapabilities: Capability count (" ++ show count ++ ") must be positive"

threadCapability :: ThreadId -> IO (Int, Bool)
threadCapability _ = pure (0, False)

forkOn :: Int -> IO () -> IO ThreadId
forkOn _ = forkIO

forkOnWithUnmask :: Int -> ((forall a. IO a -> IO a) -> IO ()) -> IO ThreadId
forkOnWithUnmask _ body = forkIOWithUnmask body
