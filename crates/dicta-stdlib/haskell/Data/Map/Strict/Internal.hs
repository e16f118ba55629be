-- | What this module shares with the public ones.
module Data.Map.Strict.Internal (module All) where

import Data.Map.Merge.Strict as All
import Data.Map.Strict as All
import Prelude ()
