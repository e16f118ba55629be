-- | Asking for a collection, and counting what a thread allocates.
module System.Mem
  ( performGC, performMajorGC, performBlockingMajorGC, performMinorGC
  , getAllocationCounter, setAllocationCounter, enableAllocationLimit, disableAllocationLimit
  ) where

import Data.Int (Int64)
import Dicta.Prim.System (collectGarbage)
import Dicta.Prim.Thread

-- | Each of these collects the whole heap.
performGC, performMajorGC, performBlockingMajorGC, performMinorGC :: IO ()
performGC = collectGarbage
performMajorGC = collectGarbage
performBlockingMajorGC = collectGarbage
performMinorGC = collectGarbage

getAllocationCounter :: IO Int64
getAllocationCounter = fromIntegral <$> allocationCounter

setAllocationCounter :: Int64 -> IO ()
setAllocationCounter = writeAllocationCounter . fromIntegral

enableAllocationLimit, disableAllocationLimit :: IO ()
enableAllocationLimit = limitAllocation True
disableAllocationLimit = limitAllocation False
