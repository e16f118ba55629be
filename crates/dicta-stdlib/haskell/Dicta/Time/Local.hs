-- | Times of day, and instants as a clock on the wall shows them.
module Dicta.Time.Local where

import Control.DeepSeq
import Data.Data (Data)
import Data.Fixed
import Dicta.Time.Day
import Dicta.Time.Digits
import Dicta.Time.Span
import Dicta.Time.Zone
import Text.ParserCombinators.ReadP

-- * Times of day

-- | A leap second is second 60.
data TimeOfDay = TimeOfDay {todHour, todMin :: Int, todSec :: Pico}
  deriving (Eq, Ord, Data)

instance Show TimeOfDay where
  show (TimeOfDay hour minute second) =
    zeroPadded 2 hour ++ ":" ++ zeroPadded 2 minute ++ ":" ++ showSeconds second

instance Read TimeOfDay where
  readsPrec = readsWith timeOfDayP

instance NFData TimeOfDay where
  rnf (TimeOfDay hour minute second) = rnf (hour, minute, second)

timeOfDayP :: ReadP TimeOfDay
timeOfDayP = valid (makeTimeOfDayValid <$> part <*> part <*> liftA2 (+) (digits 2) fraction)
  where
    part = digits 2 <* char ':'

midnight, midday :: TimeOfDay
midnight = TimeOfDay 0 0 0
midday = TimeOfDay 12 0 0

makeTimeOfDayValid :: Int -> Int -> Pico -> Maybe TimeOfDay
makeTimeOfDayValid hour minute second
  | isBetween 0 23 hour && isBetween 0 59 minute && 0 <= second && second < 61 =
      Just (TimeOfDay hour minute second)
  | otherwise = Nothing

-- | What lies beyond a whole day counts as leap seconds.
timeToTimeOfDay, pastMidnight :: DiffTime -> TimeOfDay
timeToTimeOfDay (DiffTime seconds)
  | seconds >= 86400 = TimeOfDay 23 59 (seconds - 86340)
  | otherwise = TimeOfDay (minutes `div` 60) (minutes `mod` 60) second
  where
    (minutes, second) = seconds `divMod'` 60
pastMidnight = timeToTimeOfDay

timeOfDayToTime, sinceMidnight :: TimeOfDay -> DiffTime
timeOfDayToTime (TimeOfDay hour minute second) =
  DiffTime (second + fromIntegral (60 * (60 * hour + minute)))
sinceMidnight = timeOfDayToTime

dayFractionToTimeOfDay :: Rational -> TimeOfDay
dayFractionToTimeOfDay = timeToTimeOfDay . fromRational . (* 86400)

timeOfDayToDayFraction :: TimeOfDay -> Rational
timeOfDayToDayFraction = (/ 86400) . toRational . timeOfDayToTime

timeToDaysAndTimeOfDay :: NominalDiffTime -> (Integer, TimeOfDay)
timeToDaysAndTimeOfDay (NominalDiffTime seconds) =
  timeToTimeOfDay . DiffTime <$> seconds `divMod'` 86400

daysAndTimeOfDayToTime :: Integer -> TimeOfDay -> NominalDiffTime
daysAndTimeOfDayToTime days time = fromInteger days * nominalDay + realToFrac (timeOfDayToTime time)

-- | Both also give the days that the change of zone adds.
utcToLocalTimeOfDay, localToUTCTimeOfDay :: TimeZone -> TimeOfDay -> (Integer, TimeOfDay)
utcToLocalTimeOfDay zone (TimeOfDay hour minute second) =
  (toInteger days, TimeOfDay (minutes `div` 60) (minutes `mod` 60) second)
  where
    (days, minutes) = (60 * hour + minute + timeZoneMinutes zone) `divMod` 1440
localToUTCTimeOfDay = utcToLocalTimeOfDay . minutesToTimeZone . negate . timeZoneMinutes

-- * Local times

data LocalTime = LocalTime {localDay :: Day, localTimeOfDay :: TimeOfDay}
  deriving (Eq, Ord, Data)

instance Show LocalTime where
  show (LocalTime day time) = show day ++ " " ++ show time

instance Read LocalTime where
  readsPrec = readsWith localTimeP

instance NFData LocalTime where
  rnf (LocalTime day time) = rnf (day, time)

localTimeP :: ReadP LocalTime
localTimeP = LocalTime <$> dayP <* munch1 (== ' ') <*> timeOfDayP

data ZonedTime = ZonedTime {zonedTimeToLocalTime :: LocalTime, zonedTimeZone :: TimeZone}
  deriving (Data)

instance Show ZonedTime where
  show (ZonedTime time zone) = show time ++ " " ++ show zone

instance Read ZonedTime where
  readsPrec = readsWith zonedTimeP

instance NFData ZonedTime where
  rnf (ZonedTime time zone) = rnf (time, zone)

zonedTimeP :: ReadP ZonedTime
zonedTimeP = ZonedTime <$> localTimeP <*> ((skipSpaces *> zoneP usualZones) <++ pure utc)
