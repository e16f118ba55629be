-- | The written forms of ISO 8601.
module Data.Time.Format.ISO8601
  ( ISO8601 (..), iso8601Show, iso8601ParseM
  , Format, formatShow, formatShowM, formatReadP, formatParseM
  , FormatExtension (..), formatReadPExtension, parseFormatExtension
  , calendarFormat, yearMonthFormat, yearFormat, centuryFormat, ordinalDateFormat
  , weekDateFormat, yearWeekFormat
  , expandedCalendarFormat, expandedYearMonthFormat, expandedYearFormat, expandedCenturyFormat
  , expandedOrdinalDateFormat, expandedWeekDateFormat, expandedYearWeekFormat
  , timeOfDayFormat, hourMinuteFormat, hourFormat, withTimeDesignator, withUTCDesignator
  , timeOffsetFormat, timeOfDayAndOffsetFormat, timeAndOffsetFormat, isoMakeTimeOfDayValid
  , dayAndTimeFormat, localTimeFormat, zonedTimeFormat, utcTimeFormat
  , durationDaysFormat, durationTimeFormat
  , alternativeDurationDaysFormat, alternativeDurationTimeFormat
  , intervalFormat, recurringIntervalFormat
  ) where

import Control.Monad (guard)
import Data.Fixed
import Data.Time.Calendar.WeekDate
import Dicta.Time.Day
import Dicta.Time.Digits
import Dicta.Time.Duration
import Dicta.Time.Instant
import Dicta.Time.Local
import Dicta.Time.Notation
import Dicta.Time.Span
import Dicta.Time.Zone
import Text.ParserCombinators.ReadP

class ISO8601 t where
  iso8601Format :: Format t

iso8601Show :: ISO8601 t => t -> String
iso8601Show = formatShow iso8601Format

iso8601ParseM :: (MonadFail m, ISO8601 t) => String -> m t
iso8601ParseM = formatParseM iso8601Format

instance ISO8601 Day where iso8601Format = calendarFormat ExtendedFormat
instance ISO8601 TimeOfDay where iso8601Format = timeOfDayFormat ExtendedFormat
instance ISO8601 TimeZone where iso8601Format = timeOffsetFormat ExtendedFormat
instance ISO8601 LocalTime where iso8601Format = localTimeFormat iso8601Format iso8601Format
instance ISO8601 UTCTime where iso8601Format = utcTimeFormat iso8601Format iso8601Format
instance ISO8601 CalendarDiffDays where iso8601Format = durationDaysFormat
instance ISO8601 CalendarDiffTime where iso8601Format = durationTimeFormat

instance ISO8601 ZonedTime where
  iso8601Format = zonedTimeFormat iso8601Format iso8601Format ExtendedFormat

-- | With dashes and colons between the parts, or without.
data FormatExtension = ExtendedFormat | BasicFormat

formatReadPExtension :: (FormatExtension -> Format t) -> ReadP t
formatReadPExtension format = choice (map (formatReadP . format) [ExtendedFormat, BasicFormat])

parseFormatExtension :: MonadFail m => (FormatExtension -> Format t) -> String -> m t
parseFormatExtension = parseWith . formatReadPExtension

dashed, afterColon :: FormatExtension -> Format a -> Format a
dashed extension = prefixed ['-' | ExtendedFormat <- [extension]]
afterColon extension = prefixed [':' | ExtendedFormat <- [extension]]

-- * Dates. An expanded form takes the number of digits in its year.

yearFormat, centuryFormat :: Format Integer
yearFormat = perhapsSigned 4
centuryFormat = perhapsSigned 2

expandedYearFormat, expandedCenturyFormat :: Int -> Format Integer
expandedYearFormat = alwaysSigned
expandedCenturyFormat = alwaysSigned

yearMonthFormat :: Format (Integer, Int)
yearMonthFormat = yearFormat `andThen` prefixed "-" (unsigned 2)

expandedYearMonthFormat :: Int -> Format (Integer, Int)
expandedYearMonthFormat width = alwaysSigned width `andThen` prefixed "-" (unsigned 2)

yearWeekFormat :: FormatExtension -> Format (Integer, Int)
yearWeekFormat = withWeek yearFormat

expandedYearWeekFormat :: Int -> FormatExtension -> Format (Integer, Int)
expandedYearWeekFormat = withWeek . alwaysSigned

withWeek :: Format Year -> FormatExtension -> Format (Year, Int)
withWeek year extension = year `andThen` dashed extension (prefixed "W" (unsigned 2))

calendarFormat, ordinalDateFormat, weekDateFormat :: FormatExtension -> Format Day
calendarFormat = byMonth yearFormat
ordinalDateFormat = byNumber yearFormat
weekDateFormat = byWeek yearFormat

expandedCalendarFormat, expandedOrdinalDateFormat, expandedWeekDateFormat ::
  Int -> FormatExtension -> Format Day
expandedCalendarFormat = byMonth . alwaysSigned
expandedOrdinalDateFormat = byNumber . alwaysSigned
expandedWeekDateFormat = byWeek . alwaysSigned

byMonth, byNumber, byWeek :: Format Year -> FormatExtension -> Format Day
byMonth year extension =
  threeParts fromGregorianValid toGregorian ((year `andThen` part) `andThen` part)
  where
    part = dashed extension (unsigned 2)
byNumber year extension =
  viaPartial (uncurry fromOrdinalDateValid) (Just . toOrdinalDate) $
    year `andThen` dashed extension (unsigned 3)
byWeek year extension =
  threeParts fromWeekDateValid toWeekDate $
    withWeek year extension `andThen` dashed extension (unsigned 1)

threeParts :: (a -> b -> c -> Maybe t) -> (t -> (a, b, c)) -> Format ((a, b), c) -> Format t
threeParts make takeApart = viaPartial (uncurry (uncurry make)) (nested . takeApart)
  where
    nested (a, b, c) = Just ((a, b), c)

-- * Times

-- | Also allows the end of a day, 24:00:00.
isoMakeTimeOfDayValid :: Int -> Int -> Pico -> Maybe TimeOfDay
isoMakeTimeOfDayValid 24 0 0 = Just (TimeOfDay 24 0 0)
isoMakeTimeOfDayValid hour minute second = makeTimeOfDayValid hour minute second

timeOfDayFormat, hourMinuteFormat :: FormatExtension -> Format TimeOfDay
timeOfDayFormat extension =
  threeParts isoMakeTimeOfDayValid (\(TimeOfDay hour minute second) -> (hour, minute, second)) $
    clock extension
hourMinuteFormat extension =
  viaPartial (\(hour, minutes) -> sinceStart (3600 * fromInteger hour + 60 * minutes)) takeApart $
    unsigned 2 `andThen` afterColon extension (twoDigitsAndFraction 14)
  where
    takeApart (TimeOfDay hour minute second) =
      Just (toInteger hour, fromIntegral minute + toRational second / 60)

clock :: FormatExtension -> Format ((Int, Int), Pico)
clock extension =
  (unsigned 2 `andThen` afterColon extension (unsigned 2))
    `andThen` afterColon extension (twoDigitsAndFraction 12)

hourFormat :: Format TimeOfDay
hourFormat = viaPartial (sinceStart . (* 3600)) hours (twoDigitsAndFraction 16)
  where
    hours time = Just (toRational (timeOfDayToTime time) / 3600)

sinceStart :: Rational -> Maybe TimeOfDay
sinceStart 86400 = Just (TimeOfDay 24 0 0)
sinceStart seconds =
  timeToTimeOfDay (picosecondsToDiffTime (round (seconds * 1e12))) <$ guard (seconds < 86400)

withTimeDesignator, withUTCDesignator :: Format t -> Format t
withTimeDesignator = prefixed "T"
withUTCDesignator = suffixed "Z"

timeOffsetFormat :: FormatExtension -> Format TimeZone
timeOffsetFormat extension = Format (Just . write . timeZoneOffsetString) parser
  where
    write text = take 3 text ++ [':' | ExtendedFormat <- [extension]] ++ drop 3 text
    parser = do
      sign <- (1 <$ char '+') +++ (-1 <$ char '-')
      (hours, minutes) <- formatReadP (unsigned 2 `andThen` afterColon extension (unsigned 2))
      pure (minutesToTimeZone (sign * (60 * hours + minutes)))

timeAndOffsetFormat :: Format t -> FormatExtension -> Format (t, TimeZone)
timeAndOffsetFormat time = andThen time . timeOffsetFormat

timeOfDayAndOffsetFormat :: FormatExtension -> Format (TimeOfDay, TimeZone)
timeOfDayAndOffsetFormat extension = timeAndOffsetFormat (timeOfDayFormat extension) extension

dayAndTimeFormat :: Format Day -> Format time -> Format (Day, time)
dayAndTimeFormat day = andThen day . withTimeDesignator

localTimeFormat :: Format Day -> Format TimeOfDay -> Format LocalTime
localTimeFormat day = via (uncurry LocalTime) takeApart . dayAndTimeFormat day
  where
    takeApart local = (localDay local, localTimeOfDay local)

zonedTimeFormat :: Format Day -> Format TimeOfDay -> FormatExtension -> Format ZonedTime
zonedTimeFormat day time =
  via (uncurry ZonedTime) (\(ZonedTime local zone) -> (local, zone))
    . timeAndOffsetFormat (localTimeFormat day time)

utcTimeFormat :: Format Day -> Format TimeOfDay -> Format UTCTime
utcTimeFormat day =
  via (localTimeToUTC utc) (utcToLocalTime utc) . withUTCDesignator . localTimeFormat day

-- * Lengths of time

durationDaysFormat :: Format CalendarDiffDays
durationDaysFormat =
  prefixed "P" . via make takeApart $
    counted 'Y' `andThen` counted 'M' `andThen` counted 'W' `andThen` counted 'D'
  where
    make (years, (months, (weeks, days))) =
      CalendarDiffDays (truncate (12 * years + months)) (truncate (7 * weeks + days))
    takeApart (CalendarDiffDays months days) =
      (fromInteger (months `div` 12), (fromInteger (months `mod` 12), (0, fromInteger days)))

durationTimeFormat :: Format CalendarDiffTime
durationTimeFormat = withTime durationDaysFormat (Format write (option zero (formatReadP time)))
  where
    time = withTimeDesignator ((whole 'H' `andThen` whole 'M') `andThen` counted 'S')
    whole = via truncate fromIntegral . counted
    write parts = if parts == zero then Just "" else formatShowM time parts
    zero = ((0, 0), 0)

alternativeDurationDaysFormat :: FormatExtension -> Format CalendarDiffDays
alternativeDurationDaysFormat extension =
  prefixed "P" (threeParts make takeApart ((unsigned 4 `andThen` upTo 12) `andThen` upTo 30))
  where
    upTo limit = viaPartial (atMost limit) (atMost limit) (dashed extension (unsigned 2))
    atMost limit n = n <$ guard (n <= limit)
    make years months days = Just (CalendarDiffDays (12 * years + months) days)
    takeApart (CalendarDiffDays months days) = (months `div` 12, months `mod` 12, days)

alternativeDurationTimeFormat :: FormatExtension -> Format CalendarDiffTime
alternativeDurationTimeFormat extension =
  withTime (alternativeDurationDaysFormat extension) (withTimeDesignator (clock extension))

withTime :: Format CalendarDiffDays -> Format ((Int, Int), Pico) -> Format CalendarDiffTime
withTime date = via make takeApart . andThen date
  where
    make (CalendarDiffDays months days, ((hour, minute), second)) =
      CalendarDiffTime months (daysAndTimeOfDayToTime days (TimeOfDay hour minute second))
    takeApart (CalendarDiffTime months time) = case timeToDaysAndTimeOfDay time of
      (days, TimeOfDay hour minute second) ->
        (CalendarDiffDays months days, ((hour, minute), second))

intervalFormat :: Format a -> Format b -> Format (a, b)
intervalFormat start = andThen start . prefixed "/"

recurringIntervalFormat :: Format a -> Format b -> Format (Int, a, b)
recurringIntervalFormat start end =
  threeParts (\times a b -> Just (times, a, b)) id $
    (repeats `intervalFormat` start) `intervalFormat` end
  where
    repeats = prefixed "R" (Format (formatShowM (unsigned 1)) natural)
