-- | Threads and transactions, with the names that only GHC has.
module GHC.Conc (module All) where

import GHC.Conc.Sync as All hiding (fromThreadId, modifyMVar_, showThreadId, threadLabel)
import Dicta.STM as All (registerDelay)
import Dicta.Thread as All (threadDelay)
