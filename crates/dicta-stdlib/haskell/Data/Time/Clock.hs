-- | Instants and lengths of time, and the system's clock.
module Data.Time.Clock
  ( UTCTime (..), addUTCTime, diffUTCTime, getCurrentTime, getTime_resolution, UniversalTime (..)
  , DiffTime, secondsToDiffTime, picosecondsToDiffTime, diffTimeToPicoseconds
  , NominalDiffTime, secondsToNominalDiffTime, nominalDiffTimeToSeconds, nominalDay
  ) where

import Dicta.Time.Instant
import Dicta.Time.Span
