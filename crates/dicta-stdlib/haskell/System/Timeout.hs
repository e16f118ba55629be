-- | Giving an action a time limit.
module System.Timeout (Timeout, timeout) where

import Dicta.Exception
import Dicta.Exception.Catch (catch)
import Dicta.Exception.Mask
import Dicta.Exception.Standard
import Dicta.Prim.Fault (Masking (Open), withMasking)
import Dicta.Prim.Mutable
import Dicta.Prim.Thread

-- | The reference tells one call's exception from that of a call around it.
newtype Timeout = Timeout (Ref ())

instance Eq Timeout where
  Timeout one == Timeout other = sameRef one other

instance Show Timeout where
  show _ = "<<timeout>>"

instance Exception Timeout where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

-- | Takes microseconds, or a negative number for no limit.
timeout :: Int -> IO a -> IO (Maybe a)
timeout limit action
  | limit < 0 = Just <$> action
  | limit == 0 = pure Nothing
  | otherwise = do
      caller <- currentThread
      expired <- Timeout <$> newRef ()
      let alarm = withMasking Open (delayThread limit >> raiseInThread caller (asFault expired))
          cancel watcher = uninterruptibleMask_ (raiseInThread watcher (asFault ThreadKilled))
          giveUp thrown = if thrown == expired then pure Nothing else throwIO thrown
      bracket (forkThread alarm) cancel (\_ -> Just <$> action) `catch` giveUp
