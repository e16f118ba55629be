{-# LANGUAGE ViewPatterns #-}
{-# LANGUAGE PatternSynonyms #-}
{-# LANGUAGE DerivingStrategies #-}

-- | Quarters of the Gregorian calendar.
module Data.Time.Calendar.Quarter
  ( Quarter (..), QuarterOfYear (..), DayOfQuarter, addQuarters, diffQuarters
  , monthOfYearQuarter, monthQuarter, dayQuarter, pattern YearQuarter, pattern QuarterDay
  ) where

import Control.DeepSeq
import Data.Data (Data)
import Data.Ix
import Data.Time.Calendar.Month
import Dicta.Time.Day
import Dicta.Time.Digits
import Text.ParserCombinators.ReadP

data QuarterOfYear = Q1 | Q2 | Q3 | Q4
  deriving stock (Eq, Ord, Show, Read, Bounded, Ix, Data)

instance Enum QuarterOfYear where
  fromEnum quarter = index (Q1, Q4) quarter + 1
  toEnum number = range (Q1, Q4) !! ((number - 1) `mod` 4)

instance NFData QuarterOfYear where
  rnf = rwhnf

type DayOfQuarter = Int

-- | Counts from the first quarter of the year 0.
newtype Quarter = MkQuarter Integer
  deriving newtype (Eq, Ord, Enum, Ix, NFData)
  deriving stock (Data)

addQuarters :: Integer -> Quarter -> Quarter
addQuarters quarters (MkQuarter number) = MkQuarter (number + quarters)

diffQuarters :: Quarter -> Quarter -> Integer
diffQuarters (MkQuarter one) (MkQuarter other) = one - other

toYearQuarter :: Quarter -> (Year, QuarterOfYear)
toYearQuarter (MkQuarter number) = (number `div` 4, toEnum (fromInteger (number `mod` 4) + 1))

fromYearQuarter :: Year -> QuarterOfYear -> Quarter
fromYearQuarter year quarter = MkQuarter (4 * year + toInteger (fromEnum quarter) - 1)

monthOfYearQuarter :: MonthOfYear -> QuarterOfYear
monthOfYearQuarter month = toEnum ((clip 1 12 month + 2) `div` 3)

monthQuarter :: Month -> Quarter
monthQuarter (MkMonth number) = MkQuarter (number `div` 3)

dayQuarter :: Day -> Quarter
dayQuarter = monthQuarter . dayPeriod

instance DayPeriod Quarter where
  periodFirstDay (MkQuarter number) = periodFirstDay (MkMonth (3 * number))
  periodLastDay = pred . periodFirstDay . succ
  dayPeriod = dayQuarter

instance Show Quarter where
  show this = case toYearQuarter this of (year, quarter) -> zeroPadded 4 year ++ "-" ++ show quarter

instance Read Quarter where
  readsPrec = readsWith (fromYearQuarter <$> signed natural <* char '-' <*> readS_to_P reads)

pattern YearQuarter :: Year -> QuarterOfYear -> Quarter
pattern YearQuarter year quarter <- (toYearQuarter -> (year, quarter))
  where
    YearQuarter year quarter = fromYearQuarter year quarter

{-# COMPLETE YearQuarter #-}

pattern QuarterDay :: Quarter -> DayOfQuarter -> Day
pattern QuarterDay quarter day <- (periodFromDay -> (quarter, day))
  where
    QuarterDay quarter day = periodToDay quarter day

{-# COMPLETE QuarterDay #-}
