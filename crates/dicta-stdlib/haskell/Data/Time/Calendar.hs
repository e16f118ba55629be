-- | Days, in the proleptic Gregorian calendar.
module Data.Time.Calendar
  ( Day (..), addDays, diffDays, Year, MonthOfYear, DayOfMonth
  , toGregorian, fromGregorian, fromGregorianValid, showGregorian, gregorianMonthLength, isLeapYear
  , DayOfWeek (..), dayOfWeek, dayOfWeekDiff, firstDayOfWeekOnAfter
  , weekFirstDay, weekLastDay, weekAllDays
  , DayPeriod (..), periodAllDays, periodLength, periodFromDay, periodToDay, periodToDayValid
  , CalendarDiffDays (..), calendarDay, calendarWeek, calendarMonth, calendarYear
  , scaleCalendarDiffDays, module Data.Time.Calendar
  ) where

import Dicta.Time.Day
import Dicta.Time.Duration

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
