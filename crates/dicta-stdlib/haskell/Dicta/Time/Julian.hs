-- | The proleptic Julian calendar, in which every fourth year is a leap year.
module Dicta.Time.Julian where

import Dicta.Time.Day
import Dicta.Time.Digits
import Dicta.Time.Duration

isJulianLeapYear :: Year -> Bool
isJulianLeapYear year = year `mod` 4 == 0

julianNewYear :: Year -> Day
julianNewYear year = ModifiedJulianDay ((year - 1) * 1461 `div` 4 - 678577)

toJulianYearAndDay :: Day -> (Year, DayOfYear)
toJulianYearAndDay day = (year, fromInteger (diffDays day (julianNewYear year)) + 1)
  where
    year = diffDays day (julianNewYear 0) * 4 `div` 1461

fromJulianYearAndDay :: Year -> DayOfYear -> Day
fromJulianYearAndDay year number = addDays (toInteger (clip 1 days number) - 1) (julianNewYear year)
  where
    days = if isJulianLeapYear year then 366 else 365

fromJulianYearAndDayValid :: Year -> DayOfYear -> Maybe Day
fromJulianYearAndDayValid year number =
  roundTrip toJulianYearAndDay (year, number) (fromJulianYearAndDay year number)

showJulianYearAndDay, showJulian :: Day -> String
showJulianYearAndDay day = case toJulianYearAndDay day of
  (year, number) -> zeroPadded 4 year ++ "-" ++ zeroPadded 3 number
showJulian = showDate . toJulian

julianMonthLength :: Year -> MonthOfYear -> DayOfMonth
julianMonthLength = monthLength . isJulianLeapYear

toJulian :: Day -> (Year, MonthOfYear, DayOfMonth)
toJulian day = (year, month, dayOfMonth)
  where
    (year, number) = toJulianYearAndDay day
    (month, dayOfMonth) = dayOfYearToMonthAndDay (isJulianLeapYear year) number

fromJulian :: Year -> MonthOfYear -> DayOfMonth -> Day
fromJulian year month =
  fromJulianYearAndDay year . monthAndDayToDayOfYear (isJulianLeapYear year) month

fromJulianValid :: Year -> MonthOfYear -> DayOfMonth -> Maybe Day
fromJulianValid year month day = roundTrip toJulian (year, month, day) (fromJulian year month day)

julian :: Calendar
julian = Calendar toJulian fromJulian
