-- | Samples of mutable things, and of the actions on them that cannot reach outside the program.
-- There is none for 'IO', since a generated call of @removeFile@ would do harm.
module Samples.Mutable () where

import Control.Concurrent.STM
import Control.Monad.ST
import Data.Array (Array)
import Data.Array.ST
import Data.IORef
import Data.STRef
import GHC.Conc (unsafeIOToSTM)
import Sample
import Samples.Base ()
import System.IO.Unsafe (unsafePerformIO)

instance Sample a => Sample (ST RealWorld a) where
  sample = pure <$> sample
  observe = observe . perform

perform :: ST RealWorld a -> a
perform = unsafePerformIO . stToIO

instance Sample a => Sample (STRef RealWorld a) where
  sample = perform . newSTRef <$> sample
  observe = observe . readSTRef

instance Sample e => Sample (STArray RealWorld Int e) where
  sample = (\(table :: Array Int e) -> perform (thaw table)) <$> sample
  observe = observe . perform . getAssocs

-- | One that would wait shows as 'Nothing'.
instance Sample a => Sample (STM a) where
  sample = maybe retry pure <$> sample
  observe action = observe (commit (fmap Just action `orElse` pure Nothing))

commit :: STM a -> a
commit = unsafePerformIO . atomically

-- | What an action gives, with its changes undone. The box is made first, since transactions do not
-- nest.
peek :: Sample a => (box -> STM a) -> box -> Gen String
peek action !box = observe . unsafePerformIO $ do
  seen <- newIORef Nothing
  atomically ((action box >>= unsafeIOToSTM . writeIORef seen . Just >> retry) `orElse` pure ())
  readIORef seen

filledBy :: Sample a => STM box -> (box -> a -> STM ()) -> Gen box
filledBy create add =
  (\items -> commit (create >>= \box -> box <$ mapM_ (add box) items)) <$> samples

instance Sample a => Sample (TVar a) where
  sample = commit . newTVar <$> sample
  observe = peek readTVar

instance Sample a => Sample (TMVar a) where
  sample = filledBy newEmptyTMVar (\box x -> () <$ tryPutTMVar box x)
  observe = peek takeTMVar

instance Sample a => Sample (TQueue a) where
  sample = filledBy newTQueue writeTQueue
  observe = peek flushTQueue

instance Sample a => Sample (TBQueue a) where
  sample = filledBy (newTBQueue 4) (\queue x -> writeTBQueue queue x `orElse` pure ())
  observe = peek flushTBQueue

instance Sample a => Sample (TChan a) where
  sample = filledBy newTChan writeTChan
  observe = peek drain
    where
      drain channel = tryReadTChan channel >>= maybe (pure []) (\x -> (x :) <$> drain channel)
