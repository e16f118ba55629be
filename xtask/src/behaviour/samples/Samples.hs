-- | All that a generated program needs: every sample, and the types that it may call functions at.
module Samples
  ( module Sample, Array, E2, Identity, Month, NonEmpty, StdGen, ZonedTime
  ) where

import Data.Array (Array)
import Data.Fixed (E2)
import Data.Functor.Identity (Identity)
import Data.List.NonEmpty (NonEmpty)
import Data.Time (ZonedTime)
import Data.Time.Calendar.Month (Month)
import Sample
import Samples.Base ()
import Samples.Containers ()
import Samples.Parsec ()
import Samples.Pretty ()
import Samples.Text ()
import Samples.Time ()
import Samples.Transformers ()
import System.Random (StdGen, mkStdGen)

instance Sample StdGen where
  sample = mkStdGen <$> below 1000
