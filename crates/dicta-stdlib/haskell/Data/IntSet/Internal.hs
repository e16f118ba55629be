-- | What this module shares with "Data.IntSet", since the representation is not GHC's.
module Data.IntSet.Internal (module Data.IntSet) where

import Data.IntSet
import Prelude ()
