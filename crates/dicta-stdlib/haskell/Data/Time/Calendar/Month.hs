{-# LANGUAGE ViewPatterns #-}
{-# LANGUAGE PatternSynonyms #-}
{-# LANGUAGE DerivingStrategies #-}

-- | Months of the Gregorian calendar.
module Data.Time.Calendar.Month
  ( Month (..), addMonths, diffMonths, fromYearMonthValid, fromMonthDayValid, pattern YearMonth
  , pattern MonthDay
  ) where

import Control.DeepSeq
import Data.Data (Data)
import Data.Ix
import Dicta.Time.Day
import Dicta.Time.Digits
import Text.ParserCombinators.ReadP

-- | Counts from January of the year 0.
newtype Month = MkMonth Integer
  deriving newtype (Eq, Ord, Enum, Ix, NFData)
  deriving stock (Data)

addMonths :: Integer -> Month -> Month
addMonths months (MkMonth number) = MkMonth (number + months)

diffMonths :: Month -> Month -> Integer
diffMonths (MkMonth one) (MkMonth other) = one - other

toYearMonth :: Month -> (Year, MonthOfYear)
toYearMonth (MkMonth number) = (number `div` 12, fromInteger (number `mod` 12) + 1)

fromYearMonth :: Year -> MonthOfYear -> Month
fromYearMonth year month = MkMonth (12 * year + toInteger (clip 1 12 month) - 1)

fromYearMonthValid :: Year -> MonthOfYear -> Maybe Month
fromYearMonthValid year month = roundTrip toYearMonth (year, month) (fromYearMonth year month)

fromMonthDayValid :: Month -> DayOfMonth -> Maybe Day
fromMonthDayValid = periodToDayValid

instance DayPeriod Month where
  periodFirstDay month = uncurry fromGregorian (toYearMonth month) 1
  periodLastDay = pred . periodFirstDay . succ
  dayPeriod day = case toGregorian day of (year, month, _) -> fromYearMonth year month

instance Show Month where
  show this = case toYearMonth this of
    (year, month) -> zeroPadded 4 year ++ "-" ++ zeroPadded 2 month

instance Read Month where
  readsPrec = readsWith (fromYearMonth <$> signed natural <* char '-' <*> natural)

pattern YearMonth :: Year -> MonthOfYear -> Month
pattern YearMonth year month <- (toYearMonth -> (year, month))
  where
    YearMonth year month = fromYearMonth year month

{-# COMPLETE YearMonth #-}

pattern MonthDay :: Month -> DayOfMonth -> Day
pattern MonthDay month day <- (periodFromDay -> (month, day))
  where
    MonthDay month day = periodToDay month day

{-# COMPLETE MonthDay #-}
