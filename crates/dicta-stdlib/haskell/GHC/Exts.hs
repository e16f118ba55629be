{-# LANGUAGE ExplicitNamespaces #-}

-- | The part of GHC's extensions that needs no unboxed types.
module GHC.Exts
  ( Bool (..), Char, Double, Float, Int, Word, Ordering (..), List, seq, maxTupleSize
  , Any, Constraint, Symbol, RealWorld, Coercible, coerce, type (~), type (~~)
  , TYPE, CONSTRAINT, RuntimeRep (..), Levity (..), VecCount (..), VecElem (..)
  , LiftedRep, UnliftedRep, UnliftedType, ZeroBitRep, ZeroBitType
  , IsList (..), IsString (..), Down (..), groupWith, sortWith, the
  , module Dicta.Hints, SpecConstrAnnotation (..), considerAccessible
  , currentCallStack, traceEvent, WithDict (..)
  ) where

import Control.Monad.ST (RealWorld)
import Data.Coerce
import Data.Data (Data)
import Data.Function (on)
import Data.List (List, groupBy, sortBy)
import Data.Ord (Down (..), comparing)
import Data.String (IsString (..))
import Data.Type.Equality (type (~~))
import Debug.Trace (traceEventIO)
import Dicta.Builtin
import Dicta.Evidence (WithDict (..))
import Dicta.Hints
import GHC.IsList
import GHC.Stack (currentCallStack)

maxTupleSize :: Int
maxTupleSize = 64

-- | The one value that a list repeats.
the :: Eq a => [a] -> a
the [] = errorWithoutStackTrace "GHC.Internal.Exts.the: empty list"
the (x : xs)
  | all (== x) xs = x
  | otherwise = errorWithoutStackTrace "GHC.Internal.Exts.the: non-identical elements"

sortWith :: Ord b => (a -> b) -> [a] -> [a]
sortWith = sortBy . comparing

groupWith :: Ord b => (a -> b) -> [a] -> [[a]]
groupWith key = groupBy ((==) `on` key) . sortWith key

data SpecConstrAnnotation = NoSpecConstr | ForceSpecConstr
  deriving (Eq, Data)

-- | A guard that holds, but which the check for redundant clauses cannot see through.
considerAccessible :: Bool
considerAccessible = True

traceEvent :: String -> IO ()
traceEvent = traceEventIO
