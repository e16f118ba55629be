-- | Mutable arrays in the @ST@ monad.
module Data.Array.ST (STArray, STUArray, module Data.Array.MArray, runSTArray, runSTUArray) where

import Data.Array.MArray
import Dicta.Array.Mutable (STArray, STUArray, runSTArray, runSTUArray)
