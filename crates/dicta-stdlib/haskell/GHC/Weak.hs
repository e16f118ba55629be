-- | The core of "System.Mem.Weak".
module GHC.Weak (module System.Mem.Weak) where

import System.Mem.Weak hiding (addFinalizer, mkWeakPair, mkWeakPtr)
