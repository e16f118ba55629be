{-# LANGUAGE ViewPatterns #-}
{-# LANGUAGE PatternSynonyms #-}

-- | Calendars whose years are made of whole weeks, such as that of ISO 8601.
module Data.Time.Calendar.WeekDate
  ( Year, WeekOfYear, DayOfWeek (..), dayOfWeek, FirstWeekType (..)
  , toWeekCalendar, fromWeekCalendar, fromWeekCalendarValid
  , toWeekDate, fromWeekDate, fromWeekDateValid, showWeekDate, pattern YearWeekDay
  ) where

import Dicta.Time.Day
import Dicta.Time.Digits

-- | Whether all of the first week lies in its year, or at least four days of it.
data FirstWeekType = FirstWholeWeek | FirstMostWeek
  deriving (Eq)

-- | Takes the day on which weeks start, as the next three do.
weekOne :: FirstWeekType -> DayOfWeek -> Year -> Day
weekOne FirstWholeWeek start = firstDayOfWeekOnAfter start . newYear
weekOne FirstMostWeek start = firstDayOfWeekOnAfter start . addDays (-3) . newYear

toWeekCalendar :: FirstWeekType -> DayOfWeek -> Day -> (Year, WeekOfYear, DayOfWeek)
toWeekCalendar rule start day = (year, fromInteger (daysInto year `div` 7) + 1, dayOfWeek day)
  where
    daysInto = diffDays day . weekOne rule start
    year = until ((>= 0) . daysInto) pred (dayPeriod day + 1)

fromWeekCalendar :: FirstWeekType -> DayOfWeek -> Year -> WeekOfYear -> DayOfWeek -> Day
fromWeekCalendar rule start year week day =
  firstDayOfWeekOnAfter day (addDays (7 * (clip 1 weeks (toInteger week) - 1)) first)
  where
    first = weekOne rule start year
    weeks = diffDays (weekOne rule start (year + 1)) first `div` 7

fromWeekCalendarValid :: FirstWeekType -> DayOfWeek -> Year -> WeekOfYear -> DayOfWeek -> Maybe Day
fromWeekCalendarValid rule start year week day =
  roundTrip (toWeekCalendar rule start) (year, week, day) $
    fromWeekCalendar rule start year week day

toWeekDate :: Day -> (Year, WeekOfYear, Int)
toWeekDate = fmap fromEnum . toWeekCalendar FirstMostWeek Monday

fromWeekDate :: Year -> WeekOfYear -> Int -> Day
fromWeekDate year week = fromWeekCalendar FirstMostWeek Monday year week . toEnum . clip 1 7

fromWeekDateValid :: Year -> WeekOfYear -> Int -> Maybe Day
fromWeekDateValid year week day =
  roundTrip toWeekDate (year, week, day) (fromWeekDate year week day)

showWeekDate :: Day -> String
showWeekDate day = case toWeekDate day of
  (year, week, number) -> zeroPadded 4 year ++ "-W" ++ zeroPadded 2 week ++ "-" ++ show number

pattern YearWeekDay :: Year -> WeekOfYear -> DayOfWeek -> Day
pattern YearWeekDay year week day <- (toWeekCalendar FirstMostWeek Monday -> (year, week, day))
  where
    YearWeekDay year week day = fromWeekCalendar FirstMostWeek Monday year week day

{-# COMPLETE YearWeekDay #-}
