-- | The processor time that the program has used, in picoseconds.
module System.CPUTime (getCPUTime, cpuTimePrecision) where

import Dicta.Prim.System (processorNanoseconds)

getCPUTime :: IO Integer
getCPUTime = (* cpuTimePrecision) . toInteger <$> processorNanoseconds

cpuTimePrecision :: Integer
cpuTimePrecision = 1000
