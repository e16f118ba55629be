-- | What this module shares with "Data.Set", since the representation is not GHC's.
module Data.Set.Internal (module Data.Set) where

import Data.Set
import Prelude ()
