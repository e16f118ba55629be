-- | What this module shares with "Data.Sequence", since the representation is not GHC's.
module Data.Sequence.Internal (module Data.Sequence) where

import Data.Sequence hiding (sort, sortBy, sortOn, unstableSort, unstableSortBy, unstableSortOn)
import Prelude ()
