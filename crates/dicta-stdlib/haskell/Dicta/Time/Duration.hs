-- | Lengths of time in months and days, and what they come to in a given calendar.
module Dicta.Time.Duration where

import Control.DeepSeq
import Data.Data (Data)
import Dicta.Time.Day

data CalendarDiffDays = CalendarDiffDays {cdMonths, cdDays :: Integer}
  deriving (Eq, Data)

instance Show CalendarDiffDays where
  show (CalendarDiffDays months days) = "P" ++ show months ++ "M" ++ show days ++ "D"

instance Semigroup CalendarDiffDays where
  CalendarDiffDays months days <> CalendarDiffDays months' days' =
    CalendarDiffDays (months + months') (days + days')

instance Monoid CalendarDiffDays where
  mempty = CalendarDiffDays 0 0

instance NFData CalendarDiffDays where
  rnf (CalendarDiffDays months days) = rnf (months, days)

calendarDay, calendarWeek, calendarMonth, calendarYear :: CalendarDiffDays
calendarDay = CalendarDiffDays 0 1
calendarWeek = CalendarDiffDays 0 7
calendarMonth = CalendarDiffDays 1 0
calendarYear = CalendarDiffDays 12 0

scaleCalendarDiffDays :: Integer -> CalendarDiffDays -> CalendarDiffDays
scaleCalendarDiffDays factor (CalendarDiffDays months days) =
  CalendarDiffDays (factor * months) (factor * days)

-- | How to take a day apart, and how to put one together.
data Calendar = Calendar
  (Day -> (Year, MonthOfYear, DayOfMonth))
  (Year -> MonthOfYear -> DayOfMonth -> Day)

-- | What becomes of a day that its new month is too short for.
data Overflow = Clip | RollOver

addMonthsIn :: Calendar -> Overflow -> Integer -> Day -> Day
addMonthsIn (Calendar takeApart build) overflow count start = case overflow of
  Clip -> inMonth day
  RollOver -> addDays (toInteger day - 1) (inMonth 1)
  where
    (year, month, day) = takeApart start
    (years, months) = (toInteger month - 1 + count) `divMod` 12
    inMonth = build (year + years) (fromInteger months + 1)

addDurationIn :: Calendar -> Overflow -> CalendarDiffDays -> Day -> Day
addDurationIn calendar overflow (CalendarDiffDays months days) =
  addDays days . addMonthsIn calendar overflow months

-- | As many whole months from the second day towards the first as do not pass it, and the rest.
diffDurationIn :: Calendar -> Overflow -> Day -> Day -> CalendarDiffDays
diffDurationIn calendar@(Calendar takeApart _) overflow end start =
  CalendarDiffDays months (diffDays end (after months))
  where
    after count = addMonthsIn calendar overflow count start
    monthNumber (year, month, _) = 12 * year + toInteger month
    dayNumber (_, _, day) = day
    apart = monthNumber (takeApart end) - monthNumber (takeApart start)
    months = case (overflow, compare (dayNumber (takeApart end)) (dayNumber (takeApart start))) of
      (Clip, LT) | end >= start -> apart - 1
      (Clip, GT) | end < start -> apart + 1
      (Clip, _) -> apart
      (RollOver, _)
        | end >= start -> until ((<= end) . after) pred apart
        | otherwise -> until ((>= end) . after) succ apart

gregorian :: Calendar
gregorian = Calendar toGregorian fromGregorian
