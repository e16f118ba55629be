-- | Asking for a collection. Each of these collects the whole heap.
module System.Mem (performGC, performMajorGC, performBlockingMajorGC, performMinorGC) where

import Dicta.Prim.System (collectGarbage)

performGC, performMajorGC, performBlockingMajorGC, performMinorGC :: IO ()
performGC = collectGarbage
performMajorGC = collectGarbage
performBlockingMajorGC = collectGarbage
performMinorGC = collectGarbage
