{-# LANGUAGE DerivingStrategies #-}

-- | Lengths of time, to the picosecond.
module Dicta.Time.Span where

import Control.DeepSeq
import Data.Data (Data)
import Data.Fixed
import Dicta.Time.Digits
import Dicta.Time.Duration
import Text.ParserCombinators.ReadP

-- | As a clock measures it.
newtype DiffTime = DiffTime Pico
  deriving newtype (Eq, Ord, Enum, Num, Real, Fractional, RealFrac, NFData)
  deriving stock (Data)

-- | As UTC measures it, with no leap seconds.
newtype NominalDiffTime = NominalDiffTime Pico
  deriving newtype (Eq, Ord, Enum, Num, Real, Fractional, RealFrac, NFData)
  deriving stock (Data)

instance Show DiffTime where
  show (DiffTime seconds) = showFixed True seconds ++ "s"

instance Show NominalDiffTime where
  show (NominalDiffTime seconds) = show (DiffTime seconds)

instance Read DiffTime where
  readsPrec = readsWith (DiffTime <$> secondsP)

instance Read NominalDiffTime where
  readsPrec = readsWith (NominalDiffTime <$> secondsP)

secondsP :: ReadP Pico
secondsP = signed (liftA2 (+) natural fraction) <* char 's'

secondsToDiffTime, picosecondsToDiffTime :: Integer -> DiffTime
secondsToDiffTime = fromInteger
picosecondsToDiffTime = DiffTime . MkFixed

diffTimeToPicoseconds :: DiffTime -> Integer
diffTimeToPicoseconds (DiffTime (MkFixed picoseconds)) = picoseconds

secondsToNominalDiffTime :: Pico -> NominalDiffTime
secondsToNominalDiffTime = NominalDiffTime

nominalDiffTimeToSeconds :: NominalDiffTime -> Pico
nominalDiffTimeToSeconds (NominalDiffTime seconds) = seconds

nominalDay :: NominalDiffTime
nominalDay = 86400

-- * With months

data CalendarDiffTime = CalendarDiffTime {ctMonths :: Integer, ctTime :: NominalDiffTime}
  deriving stock (Eq, Data)

instance Show CalendarDiffTime where
  show (CalendarDiffTime months (NominalDiffTime seconds)) =
    "P" ++ show months ++ "MT" ++ showFixed True seconds ++ "S"

instance Semigroup CalendarDiffTime where
  CalendarDiffTime months time <> CalendarDiffTime months' time' =
    CalendarDiffTime (months + months') (time + time')

instance Monoid CalendarDiffTime where
  mempty = CalendarDiffTime 0 0

instance NFData CalendarDiffTime where
  rnf (CalendarDiffTime months time) = rnf (months, time)

calendarTimeDays :: CalendarDiffDays -> CalendarDiffTime
calendarTimeDays (CalendarDiffDays months days) =
  CalendarDiffTime months (fromInteger days * nominalDay)

calendarTimeTime :: NominalDiffTime -> CalendarDiffTime
calendarTimeTime = CalendarDiffTime 0

scaleCalendarDiffTime :: Integer -> CalendarDiffTime -> CalendarDiffTime
scaleCalendarDiffTime factor (CalendarDiffTime months time) =
  CalendarDiffTime (factor * months) (fromInteger factor * time)
