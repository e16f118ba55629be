-- | All that a generated program needs: every sample, and the types that it may call functions at.
module Samples
  ( module Sample, ArithException, Array, CatchT, E2, Identity, Month, NonEmpty, RealWorld, ST
  , STArray, StdGen, ZonedTime
  ) where

import Control.Exception (ArithException)
import Control.Monad.Catch.Pure (CatchT)
import Control.Monad.ST (RealWorld, ST)
import Data.Array (Array)
import Data.Array.ST (STArray)
import Data.Fixed (E2)
import Data.Functor.Identity (Identity)
import Data.List.NonEmpty (NonEmpty)
import Data.Time (ZonedTime)
import Data.Time.Calendar.Month (Month)
import Sample
import Samples.Base ()
import Samples.Containers ()
import Samples.Mutable ()
import Samples.Parsec ()
import Samples.Pretty ()
import Samples.Text ()
import Samples.Time ()
import Samples.Transformers ()
import System.Random (StdGen, mkStdGen)

instance Sample StdGen where
  sample = mkStdGen <$> below 1000
