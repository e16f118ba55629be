-- | Instants as seconds since the start of 1970.
module Data.Time.Clock.POSIX
  ( POSIXTime, posixDayLength, posixSecondsToUTCTime, utcTimeToPOSIXSeconds, systemToPOSIXTime
  , getPOSIXTime, getCurrentTime
  ) where

import Data.Time.Clock.System
import Dicta.Time.Instant
import Dicta.Time.Span

posixDayLength :: NominalDiffTime
posixDayLength = nominalDay

systemToPOSIXTime :: SystemTime -> POSIXTime
systemToPOSIXTime (MkSystemTime seconds nanoseconds) =
  fromIntegral seconds + fromIntegral nanoseconds * 1e-9
