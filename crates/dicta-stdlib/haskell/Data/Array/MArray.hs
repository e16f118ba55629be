-- | One interface to all mutable arrays.
module Data.Array.MArray
  ( MArray (..), module Data.Ix
  , newListArray, readArray, writeArray, mapArray, mapIndices, getElems, getAssocs, freeze, thaw
  ) where

import Data.Ix
import Dicta.Array.Mutable
