-- | Advisory locks on whole files, which other processes see too.
module GHC.IO.Handle.Lock
  (LockMode (..), hLock, hTryLock, hUnlock, FileLockingNotSupported (..)) where

import Control.Concurrent (threadDelay)
import Control.Exception (Exception)
import Control.Monad (unless, void)
import Dicta.IO (onBehalfOf)
import Dicta.IOError (Handle (..))
import Dicta.Prim.Handle (Lock (..), lockHandle)
import System.IO.Error (ioeSetFileName, modifyIOError)

data LockMode = SharedLock | ExclusiveLock

data FileLockingNotSupported = FileLockingNotSupported
  deriving (Show)

instance Exception FileLockingNotSupported

hTryLock :: Handle -> LockMode -> IO Bool
hTryLock handle SharedLock = request handle ForReading
hTryLock handle ExclusiveLock = request handle ForWriting

request :: Handle -> Lock -> IO Bool
request handle@(Handle raw) = modifyIOError (`ioeSetFileName` show handle) . lockHandle raw

-- | It polls, since waiting in the system would stop every thread.
hLock :: Handle -> LockMode -> IO ()
hLock handle mode = do
  isLocked <- onBehalfOf "hLock" (hTryLock handle mode)
  unless isLocked (threadDelay 5000 >> hLock handle mode)

hUnlock :: Handle -> IO ()
hUnlock handle = onBehalfOf "hUnlock" (void (request handle Unlocked))
