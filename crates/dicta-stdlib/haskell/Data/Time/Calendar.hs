{-# LANGUAGE ViewPatterns #-}
{-# LANGUAGE PatternSynonyms #-}

-- | Days, in the proleptic Gregorian calendar.
module Data.Time.Calendar
  ( Day (..), addDays, diffDays, Year, MonthOfYear, DayOfMonth
  , toGregorian, fromGregorian, fromGregorianValid, showGregorian, gregorianMonthLength, isLeapYear
  , DayOfWeek (..), dayOfWeek, dayOfWeekDiff, firstDayOfWeekOnAfter
  , weekFirstDay, weekLastDay, weekAllDays
  , DayPeriod (..), periodAllDays, periodLength, periodFromDay, periodToDay, periodToDayValid
  , CalendarDiffDays (..), calendarDay, calendarWeek, calendarMonth, calendarYear
  , scaleCalendarDiffDays, module Data.Time.Calendar
  , module Dicta.Time.MonthNames
  ) where

import Dicta.Time.Day
import Dicta.Time.Duration
import Dicta.Time.MonthNames

addGregorianMonthsClip, addGregorianMonthsRollOver :: Integer -> Day -> Day
addGregorianMonthsClip = addMonthsIn gregorian Clip
addGregorianMonthsRollOver = addMonthsIn gregorian RollOver

addGregorianYearsClip, addGregorianYearsRollOver :: Integer -> Day -> Day
addGregorianYearsClip = addGregorianMonthsClip . (* 12)
addGregorianYearsRollOver = addGregorianMonthsRollOver . (* 12)

addGregorianDurationClip, addGregorianDurationRollOver :: CalendarDiffDays -> Day -> Day
addGregorianDurationClip = addDurationIn gregorian Clip
addGregorianDurationRollOver = addDurationIn gregorian RollOver

diffGregorianDurationClip, diffGregorianDurationRollOver :: Day -> Day -> CalendarDiffDays
diffGregorianDurationClip = diffDurationIn gregorian Clip
diffGregorianDurationRollOver = diffDurationIn gregorian RollOver

pattern YearMonthDay :: Year -> MonthOfYear -> DayOfMonth -> Day
pattern YearMonthDay year month day <- (toGregorian -> (year, month, day))
  where
    YearMonthDay year month day = fromGregorian year month day

{-# COMPLETE YearMonthDay #-}

-- | The year before 1 CE is 1 BCE.
pattern CommonEra, BeforeCommonEra :: Integer -> Year
pattern CommonEra year <- ((\n -> [n | n > 0]) -> [year])
  where
    CommonEra year = year
pattern BeforeCommonEra year <- ((\n -> [1 - n | n <= 0]) -> [year])
  where
    BeforeCommonEra year = 1 - year

{-# COMPLETE CommonEra, BeforeCommonEra #-}
