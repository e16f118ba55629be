{-# LANGUAGE DerivingStrategies #-}

-- | Days, and their places in the proleptic Gregorian calendar.
module Dicta.Time.Day where

import Control.DeepSeq
import Data.Data (Data)
import Data.Ix
import Dicta.Time.Digits
import Text.ParserCombinators.ReadP

-- | Counts from 17 November 1858.
newtype Day = ModifiedJulianDay {toModifiedJulianDay :: Integer}
  deriving newtype (Eq, Ord, Enum, Ix, NFData)
  deriving stock (Data)

type Year = Integer
type MonthOfYear = Int
type DayOfMonth = Int
type DayOfYear = Int
type WeekOfYear = Int

addDays :: Integer -> Day -> Day
addDays count (ModifiedJulianDay number) = ModifiedJulianDay (number + count)

diffDays :: Day -> Day -> Integer
diffDays (ModifiedJulianDay one) (ModifiedJulianDay other) = one - other

instance Show Day where
  show = showGregorian

instance Read Day where
  readsPrec = readsWith dayP

dayP :: ReadP Day
dayP = valid (fromGregorianValid <$> signed natural <*> part <*> part)
  where
    part = char '-' *> digits 2

-- * Years

isLeapYear :: Year -> Bool
isLeapYear year = year `mod` 4 == 0 && (year `mod` 100 /= 0 || year `mod` 400 == 0)

yearLength :: Year -> Int
yearLength year = if isLeapYear year then 366 else 365

newYear :: Year -> Day
newYear year = ModifiedJulianDay (365 * past + leapDays - 678575)
  where
    past = year - 1
    leapDays = past `div` 4 - past `div` 100 + past `div` 400

toOrdinalDate :: Day -> (Year, DayOfYear)
toOrdinalDate day = (year, fromInteger (diffDays day (newYear year)) + 1)
  where
    -- Four hundred years have 146,097 days, so the estimate is off by a year at most.
    estimate = diffDays day (newYear 0) * 400 `div` 146097
    year = until ((<= day) . newYear) pred (estimate + 1)

-- | Like each @from@ function below, it moves a number that is out of range to the nearest end.
fromOrdinalDate :: Year -> DayOfYear -> Day
fromOrdinalDate year number =
  addDays (toInteger (clip 1 (yearLength year) number) - 1) (newYear year)

fromOrdinalDateValid :: Year -> DayOfYear -> Maybe Day
fromOrdinalDateValid year number =
  roundTrip toOrdinalDate (year, number) (fromOrdinalDate year number)

-- | The value, if taking it apart gives the parts that it was made from.
roundTrip :: Eq parts => (a -> parts) -> parts -> a -> Maybe a
roundTrip takeApart parts x = if takeApart x == parts then Just x else Nothing

-- * Months. The flag says whether the year is a leap year.

monthLengths :: Bool -> [DayOfMonth]
monthLengths isLeap = [31, if isLeap then 29 else 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]

monthLength :: Bool -> MonthOfYear -> DayOfMonth
monthLength isLeap month = monthLengths isLeap !! (clip 1 12 month - 1)

monthAndDayToDayOfYear :: Bool -> MonthOfYear -> DayOfMonth -> DayOfYear
monthAndDayToDayOfYear isLeap month day =
  sum (take (clip 1 12 month - 1) (monthLengths isLeap)) + clip 1 (monthLength isLeap month) day

monthAndDayToDayOfYearValid :: Bool -> MonthOfYear -> DayOfMonth -> Maybe DayOfYear
monthAndDayToDayOfYearValid isLeap month day =
  roundTrip (dayOfYearToMonthAndDay isLeap) (month, day) (monthAndDayToDayOfYear isLeap month day)

dayOfYearToMonthAndDay :: Bool -> DayOfYear -> (MonthOfYear, DayOfMonth)
dayOfYearToMonthAndDay isLeap = go 1 (monthLengths isLeap) . clip 1 (sum (monthLengths isLeap))
  where
    go month (days : later) number | number > days = go (month + 1) later (number - days)
    go month _ number = (month, number)

gregorianMonthLength :: Year -> MonthOfYear -> DayOfMonth
gregorianMonthLength = monthLength . isLeapYear

toGregorian :: Day -> (Year, MonthOfYear, DayOfMonth)
toGregorian day = (year, month, dayOfMonth)
  where
    (year, number) = toOrdinalDate day
    (month, dayOfMonth) = dayOfYearToMonthAndDay (isLeapYear year) number

fromGregorian :: Year -> MonthOfYear -> DayOfMonth -> Day
fromGregorian year month = fromOrdinalDate year . monthAndDayToDayOfYear (isLeapYear year) month

fromGregorianValid :: Year -> MonthOfYear -> DayOfMonth -> Maybe Day
fromGregorianValid year month day =
  fromOrdinalDate year <$> monthAndDayToDayOfYearValid (isLeapYear year) month day

showGregorian :: Day -> String
showGregorian = showDate . toGregorian

showDate :: (Year, MonthOfYear, DayOfMonth) -> String
showDate (year, month, day) =
  zeroPadded 4 year ++ "-" ++ zeroPadded 2 month ++ "-" ++ zeroPadded 2 day

-- * Weeks

data DayOfWeek = Monday | Tuesday | Wednesday | Thursday | Friday | Saturday | Sunday
  deriving stock (Eq, Ord, Show, Read, Ix, Data)

instance NFData DayOfWeek where
  rnf = rwhnf

-- | Monday is 1, and the days go round for ever.
instance Enum DayOfWeek where
  fromEnum day = index (Monday, Sunday) day + 1
  toEnum number = range (Monday, Sunday) !! ((number - 1) `mod` 7)
  enumFromTo first = enumFromThenTo first (succ first)
  enumFromThenTo first second end
    | first == end = [first]
    | otherwise = first : enumFromThenTo second (toEnum (2 * fromEnum second - fromEnum first)) end

dayOfWeek :: Day -> DayOfWeek
dayOfWeek (ModifiedJulianDay number) = toEnum (fromInteger (number `mod` 7) + 3)

-- | How many days after the second the first comes.
dayOfWeekDiff :: DayOfWeek -> DayOfWeek -> Int
dayOfWeekDiff later earlier = (fromEnum later - fromEnum earlier) `mod` 7

firstDayOfWeekOnAfter :: DayOfWeek -> Day -> Day
firstDayOfWeekOnAfter wanted day = addDays (toInteger (dayOfWeekDiff wanted (dayOfWeek day))) day

-- These three take the day on which weeks start.
weekFirstDay, weekLastDay :: DayOfWeek -> Day -> Day
weekFirstDay start = firstDayOfWeekOnAfter start . addDays (-6)
weekLastDay start = addDays 6 . weekFirstDay start

weekAllDays :: DayOfWeek -> Day -> [Day]
weekAllDays start day = [weekFirstDay start day .. weekLastDay start day]

-- * Periods

class Ord p => DayPeriod p where
  periodFirstDay, periodLastDay :: p -> Day
  dayPeriod :: Day -> p

instance DayPeriod Day where
  periodFirstDay = id
  periodLastDay = id
  dayPeriod = id

instance DayPeriod Year where
  periodFirstDay = newYear
  periodLastDay = pred . newYear . succ
  dayPeriod = fst . toOrdinalDate

periodAllDays :: DayPeriod p => p -> [Day]
periodAllDays period = [periodFirstDay period .. periodLastDay period]

periodLength :: DayPeriod p => p -> Int
periodLength period = fromInteger (diffDays (periodLastDay period) (periodFirstDay period)) + 1

periodFromDay :: DayPeriod p => Day -> (p, Int)
periodFromDay day = (period, fromInteger (diffDays day (periodFirstDay period)) + 1)
  where
    period = dayPeriod day

periodToDay :: DayPeriod p => p -> Int -> Day
periodToDay period number = addDays (toInteger number - 1) (periodFirstDay period)

periodToDayValid :: DayPeriod p => p -> Int -> Maybe Day
periodToDayValid period = roundTrip dayPeriod period . periodToDay period
