{-# LANGUAGE DerivingStrategies #-}

-- | Instants, by UTC and by the turning of the Earth.
module Dicta.Time.Instant where

import Control.DeepSeq
import Data.Data (Data)
import Data.Fixed
import Dicta.Prim.System (calendarNanoseconds)
import Dicta.Time.Day
import Dicta.Time.Digits
import Dicta.Time.Local
import Dicta.Time.Span
import Dicta.Time.Zone

-- * UTC

data UTCTime = UTCTime {utctDay :: Day, utctDayTime :: DiffTime}
  deriving stock (Eq, Ord, Data)

instance Show UTCTime where
  show = show . utcToZonedTime utc

instance Read UTCTime where
  readsPrec = readsWith (zonedTimeToUTC <$> zonedTimeP)

instance NFData UTCTime where
  rnf (UTCTime day time) = rnf (day, time)

addUTCTime :: NominalDiffTime -> UTCTime -> UTCTime
addUTCTime time = posixSecondsToUTCTime . (+ time) . utcTimeToPOSIXSeconds

diffUTCTime :: UTCTime -> UTCTime -> NominalDiffTime
diffUTCTime one other = utcTimeToPOSIXSeconds one - utcTimeToPOSIXSeconds other

utcToLocalTime :: TimeZone -> UTCTime -> LocalTime
utcToLocalTime zone (UTCTime day time) = case utcToLocalTimeOfDay zone (timeToTimeOfDay time) of
  (days, local) -> LocalTime (addDays days day) local

localTimeToUTC :: TimeZone -> LocalTime -> UTCTime
localTimeToUTC zone (LocalTime day local) = case localToUTCTimeOfDay zone local of
  (days, time) -> UTCTime (addDays days day) (timeOfDayToTime time)

utcToZonedTime :: TimeZone -> UTCTime -> ZonedTime
utcToZonedTime zone instant = ZonedTime (utcToLocalTime zone instant) zone

zonedTimeToUTC :: ZonedTime -> UTCTime
zonedTimeToUTC (ZonedTime local zone) = localTimeToUTC zone local

addLocalTime :: NominalDiffTime -> LocalTime -> LocalTime
addLocalTime time = utcToLocalTime utc . addUTCTime time . localTimeToUTC utc

diffLocalTime :: LocalTime -> LocalTime -> NominalDiffTime
diffLocalTime one other = diffUTCTime (localTimeToUTC utc one) (localTimeToUTC utc other)

-- * The clock

-- | Seconds since the start of 1970.
type POSIXTime = NominalDiffTime

systemEpochDay :: Day
systemEpochDay = ModifiedJulianDay 40587

posixSecondsToUTCTime :: POSIXTime -> UTCTime
posixSecondsToUTCTime (NominalDiffTime (MkFixed picoseconds)) =
  UTCTime (addDays days systemEpochDay) (picosecondsToDiffTime rest)
  where
    (days, rest) = picoseconds `divMod` diffTimeToPicoseconds 86400

utcTimeToPOSIXSeconds :: UTCTime -> POSIXTime
utcTimeToPOSIXSeconds (UTCTime day (DiffTime seconds)) =
  NominalDiffTime (fromInteger (86400 * diffDays day systemEpochDay) + min 86400 seconds)

getPOSIXTime :: IO POSIXTime
getPOSIXTime = NominalDiffTime . MkFixed . (* 1000) . toInteger <$> calendarNanoseconds

getCurrentTime :: IO UTCTime
getCurrentTime = posixSecondsToUTCTime <$> getPOSIXTime

getTime_resolution :: DiffTime
getTime_resolution = 1e-9

-- * UT1

-- | Counts days, as 'Day' does.
newtype UniversalTime = ModJulianDate {getModJulianDate :: Rational}
  deriving newtype (Eq, Ord, NFData)
  deriving stock (Data)

instance Show UniversalTime where
  show = show . ut1ToLocalTime 0

instance Read UniversalTime where
  readsPrec = readsWith (localTimeToUT1 0 <$> localTimeP)

-- | Like its inverse, it takes a longitude in degrees east.
ut1ToLocalTime :: Rational -> UniversalTime -> LocalTime
ut1ToLocalTime longitude (ModJulianDate date) = case (date + longitude / 360) `divMod'` 1 of
  (day, part) -> LocalTime (ModifiedJulianDay day) (dayFractionToTimeOfDay part)

localTimeToUT1 :: Rational -> LocalTime -> UniversalTime
localTimeToUT1 longitude (LocalTime (ModifiedJulianDay day) time) =
  ModJulianDate (fromInteger day + timeOfDayToDayFraction time - longitude / 360)
