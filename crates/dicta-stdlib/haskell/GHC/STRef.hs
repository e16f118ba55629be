-- | Mutable cells in the state thread, without their representation.
module GHC.STRef (STRef, newSTRef, readSTRef, writeSTRef) where

import Data.STRef
