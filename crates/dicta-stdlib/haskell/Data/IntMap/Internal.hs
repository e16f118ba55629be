-- | What this module shares with the public ones.
module Data.IntMap.Internal (module All) where

import Data.IntMap.Lazy as All
import Data.IntMap.Merge.Lazy as All
import Prelude ()
