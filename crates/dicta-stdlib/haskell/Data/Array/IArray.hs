-- | One interface to all immutable arrays.
module Data.Array.IArray
  ( IArray, module Data.Ix, Array
  , array, listArray, genArray, accumArray, (!), (!?), bounds, indices, elems, assocs
  , (//), accum, amap, ixmap
  , foldlArray, foldlArray', foldrArray, foldrArray', foldlArrayM', foldrArrayM'
  , traverseArray_, forArray_
  ) where

import Data.Ix
import Dicta.Array (Array)
import Dicta.Array.Immutable
