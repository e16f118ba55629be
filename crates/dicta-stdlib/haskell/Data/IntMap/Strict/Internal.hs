-- | What this module shares with "Data.IntMap.Strict", since the representation is not GHC's.
module Data.IntMap.Strict.Internal (module Data.IntMap.Strict) where

import Data.IntMap.Strict
import Prelude ()
