-- | Time zones, times of day and local times.
module Data.Time.LocalTime
  ( TimeZone (..), utc, minutesToTimeZone, hoursToTimeZone, timeZoneOffsetString
  , timeZoneOffsetString', getTimeZone, getCurrentTimeZone
  , TimeOfDay (..), midnight, midday, makeTimeOfDayValid, timeToTimeOfDay, timeOfDayToTime
  , pastMidnight, sinceMidnight, dayFractionToTimeOfDay, timeOfDayToDayFraction
  , timeToDaysAndTimeOfDay, daysAndTimeOfDayToTime, utcToLocalTimeOfDay, localToUTCTimeOfDay
  , LocalTime (..), addLocalTime, diffLocalTime, utcToLocalTime, localTimeToUTC
  , ut1ToLocalTime, localTimeToUT1
  , ZonedTime (..), utcToZonedTime, zonedTimeToUTC, getZonedTime, utcToLocalZonedTime
  , CalendarDiffTime (..), calendarTimeDays, calendarTimeTime, scaleCalendarDiffTime
  ) where

import Dicta.Time.Instant
import Dicta.Time.Local
import Dicta.Time.Span
import Dicta.Time.Zone

-- | The evaluator knows no local zone, so this is always UTC.
getTimeZone :: UTCTime -> IO TimeZone
getTimeZone _ = pure utc

getCurrentTimeZone :: IO TimeZone
getCurrentTimeZone = getCurrentTime >>= getTimeZone

utcToLocalZonedTime :: UTCTime -> IO ZonedTime
utcToLocalZonedTime instant = (`utcToZonedTime` instant) <$> getTimeZone instant

getZonedTime :: IO ZonedTime
getZonedTime = getCurrentTime >>= utcToLocalZonedTime
