-- | Samples of dates and times.
module Samples.Time () where

import Data.Time
import Data.Time.Calendar.Month
import Data.Time.Calendar.Quarter
import Data.Time.Calendar.WeekDate
import Data.Time.Clock.System
import Data.Time.Clock.TAI
import Data.Time.Format.ISO8601
import Sample
import Samples.Base ()

instance Sample Day where
  sample = ModifiedJulianDay . toInteger
    <$> pick [(+ 58800) <$> below 1500, subtract 800000 <$> below 900000]

instance Sample DayOfWeek where
  sample = toEnum <$> below 7

instance Sample Month where
  sample = dayPeriod <$> sample

instance Sample Quarter where
  sample = dayPeriod <$> sample

instance Sample DiffTime where
  sample = (/ 4) . fromIntegral <$> below 345604

instance Sample NominalDiffTime where
  sample = (/ 4) . fromIntegral . subtract 500000 <$> below 4000000

instance Sample TimeOfDay where
  sample = timeToTimeOfDay <$> sample

instance Sample TimeZone where
  sample = pick [pure utc, minutesToTimeZone . (* 90) <$> sample]

instance Sample UTCTime where
  sample = UTCTime <$> sample <*> sample

instance Sample LocalTime where
  sample = LocalTime <$> sample <*> sample

instance Sample ZonedTime where
  sample = ZonedTime <$> sample <*> sample

instance Sample CalendarDiffDays where
  sample = CalendarDiffDays <$> sample <*> sample

instance Sample CalendarDiffTime where
  sample = CalendarDiffTime <$> sample <*> sample

instance Sample UniversalTime where
  sample = ModJulianDate <$> sample

instance Sample SystemTime where
  sample = utcToSystemTime <$> sample

instance Sample FirstWeekType where
  sample = pick [pure FirstWholeWeek, pure FirstMostWeek]
  observe = observe . (== FirstWholeWeek)

instance Sample TimeLocale where
  sample = pure defaultTimeLocale
  observe _ = pure "locale"

instance Sample FormatExtension where
  sample = pick [pure ExtendedFormat, pure BasicFormat]
  observe extension = observe (formatShow (timeOffsetFormat extension) utc)

-- | A format is observed by writing a value with it, and reading that back.
instance Sample t => Sample (Format t) where
  sample = pure (errorWithoutStackTrace "no sample")
  observe format = do
    written <- formatShowM format <$> sample
    observe (written, written >>= formatParseM format)

instance Sample AbsoluteTime where
  sample = addAbsoluteTime <$> sample <*> (taiNominalDayStart <$> sample)
