{-# LANGUAGE ViewPatterns #-}
{-# LANGUAGE PatternSynonyms #-}

-- | Days by their number in a year, and weeks that lie within a year.
module Data.Time.Calendar.OrdinalDate
  ( Day, Year, DayOfYear, WeekOfYear, isLeapYear
  , toOrdinalDate, fromOrdinalDate, fromOrdinalDateValid, showOrdinalDate
  , mondayStartWeek, fromMondayStartWeek, fromMondayStartWeekValid
  , sundayStartWeek, fromSundayStartWeek, fromSundayStartWeekValid, pattern YearDay
  ) where

import Dicta.Time.Day
import Dicta.Time.Digits

showOrdinalDate :: Day -> String
showOrdinalDate day = case toOrdinalDate day of
  (year, number) -> zeroPadded 4 year ++ "-" ++ zeroPadded 3 number

-- | The week is 0 before the year's first Monday or Sunday. Monday is day 1, and Sunday is 7 in
-- the first and 0 in the second.
mondayStartWeek, sundayStartWeek :: Day -> (WeekOfYear, Int)
mondayStartWeek = fmap (+ 1) . weekFrom Monday
sundayStartWeek = weekFrom Sunday

weekFrom :: DayOfWeek -> Day -> (WeekOfYear, Int)
weekFrom start day = (fromInteger (diffDays day (weekOne start (dayPeriod day))) + 7) `divMod` 7

weekOne :: DayOfWeek -> Year -> Day
weekOne start = firstDayOfWeekOnAfter start . newYear

fromMondayStartWeek, fromSundayStartWeek :: Year -> WeekOfYear -> Int -> Day
fromMondayStartWeek year week day = addDays (toInteger (7 * week + day - 8)) (weekOne Monday year)
fromSundayStartWeek year week day = addDays (toInteger (7 * week + day - 7)) (weekOne Sunday year)

fromMondayStartWeekValid, fromSundayStartWeekValid :: Year -> WeekOfYear -> Int -> Maybe Day
fromMondayStartWeekValid = checked mondayStartWeek fromMondayStartWeek
fromSundayStartWeekValid = checked sundayStartWeek fromSundayStartWeek

checked :: (Day -> (Int, Int)) -> (Year -> Int -> Int -> Day) -> Year -> Int -> Int -> Maybe Day
checked takeApart build year week day =
  roundTrip (\built -> (dayPeriod built, takeApart built)) (year, (week, day)) (build year week day)

pattern YearDay :: Year -> DayOfYear -> Day
pattern YearDay year day <- (toOrdinalDate -> (year, day))
  where
    YearDay year day = fromOrdinalDate year day

{-# COMPLETE YearDay #-}
