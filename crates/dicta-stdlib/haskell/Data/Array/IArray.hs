-- | One interface to all immutable arrays.
module Data.Array.IArray
  ( IArray, module Data.Ix, Array
  , array, listArray, accumArray, (!), bounds, indices, elems, assocs, (//), accum, amap, ixmap
  ) where

import Data.Ix
import Dicta.Array (Array)
import Dicta.Array.Immutable
