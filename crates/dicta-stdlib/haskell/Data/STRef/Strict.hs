-- | Mutable cells in the strict state thread.
module Data.STRef.Strict (module Data.STRef) where

import Data.STRef
