{-# LANGUAGE ViewPatterns #-}
{-# LANGUAGE PatternSynonyms #-}

-- | Days, in the proleptic Julian calendar.
module Data.Time.Calendar.Julian
  ( Year, MonthOfYear, DayOfMonth, DayOfYear, isJulianLeapYear, julianMonthLength
  , toJulianYearAndDay, fromJulianYearAndDay, fromJulianYearAndDayValid, showJulianYearAndDay
  , toJulian, fromJulian, fromJulianValid, showJulian, module Data.Time.Calendar.Julian
  , module Dicta.Time.MonthNames
  ) where

import Dicta.Time.Day
import Dicta.Time.Duration
import Dicta.Time.Julian
import Dicta.Time.MonthNames

addJulianMonthsClip, addJulianMonthsRollOver :: Integer -> Day -> Day
addJulianMonthsClip = addMonthsIn julian Clip
addJulianMonthsRollOver = addMonthsIn julian RollOver

addJulianYearsClip, addJulianYearsRollOver :: Integer -> Day -> Day
addJulianYearsClip = addJulianMonthsClip . (* 12)
addJulianYearsRollOver = addJulianMonthsRollOver . (* 12)

addJulianDurationClip, addJulianDurationRollOver :: CalendarDiffDays -> Day -> Day
addJulianDurationClip = addDurationIn julian Clip
addJulianDurationRollOver = addDurationIn julian RollOver

diffJulianDurationClip, diffJulianDurationRollOver :: Day -> Day -> CalendarDiffDays
diffJulianDurationClip = diffDurationIn julian Clip
diffJulianDurationRollOver = diffDurationIn julian RollOver

pattern JulianYearMonthDay :: Year -> MonthOfYear -> DayOfMonth -> Day
pattern JulianYearMonthDay year month day <- (toJulian -> (year, month, day))
  where
    JulianYearMonthDay year month day = fromJulian year month day

{-# COMPLETE JulianYearMonthDay #-}
