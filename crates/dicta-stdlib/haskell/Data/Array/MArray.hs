-- | One interface to all mutable arrays.
module Data.Array.MArray
  ( MArray (getBounds, newArray, newArray_), module Data.Ix
  , newListArray, newGenArray, readArray, writeArray, modifyArray, modifyArray'
  , mapArray, mapIndices, getElems, getAssocs, freeze, thaw
  , foldlMArray', foldrMArray', foldlMArrayM', foldrMArrayM', mapMArrayM_, forMArrayM_
  ) where

import Data.Ix
import Dicta.Array.Mutable
