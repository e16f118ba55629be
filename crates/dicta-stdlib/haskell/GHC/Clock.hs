-- | A clock that never goes back.
module GHC.Clock (getMonotonicTime, getMonotonicTimeNSec) where

import Data.Word (Word64)
import Dicta.Prim.System (monotonicNanoseconds)

-- | In seconds.
getMonotonicTime :: IO Double
getMonotonicTime = (/ 1e9) . fromIntegral <$> monotonicNanoseconds

getMonotonicTimeNSec :: IO Word64
getMonotonicTimeNSec = fromIntegral <$> monotonicNanoseconds
