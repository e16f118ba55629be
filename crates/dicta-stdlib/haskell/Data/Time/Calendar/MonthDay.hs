-- | A day's number in its year, and its month and day.
module Data.Time.Calendar.MonthDay
  ( MonthOfYear, DayOfMonth, DayOfYear, monthLength
  , monthAndDayToDayOfYear, monthAndDayToDayOfYearValid, dayOfYearToMonthAndDay
  , module Dicta.Time.MonthNames
  ) where

import Dicta.Time.Day
import Dicta.Time.MonthNames
