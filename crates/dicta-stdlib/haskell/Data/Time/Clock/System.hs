-- | Instants as the system's clock gives them.
module Data.Time.Clock.System
  ( SystemTime (..), systemEpochDay, getSystemTime, truncateSystemTimeLeapSecond
  , systemToUTCTime, utcToSystemTime, systemToTAITime
  ) where

import Control.DeepSeq
import Data.Data (Data)
import Data.Int
import Data.Time.Clock.TAI
import Data.Word
import Dicta.Time.Day
import Dicta.Time.Instant
import Dicta.Time.Span

-- | During a leap second, the nanoseconds go on beyond a second.
data SystemTime = MkSystemTime {systemSeconds :: !Int64, systemNanoseconds :: !Word32}
  deriving (Eq, Ord, Show, Data)

instance NFData SystemTime where
  rnf = rwhnf

getSystemTime :: IO SystemTime
getSystemTime = utcToSystemTime <$> getCurrentTime

truncateSystemTimeLeapSecond :: SystemTime -> SystemTime
truncateSystemTimeLeapSecond (MkSystemTime seconds nanoseconds)
  | nanoseconds >= 1_000_000_000 = MkSystemTime (seconds + 1) 0
  | otherwise = MkSystemTime seconds nanoseconds

systemToUTCTime :: SystemTime -> UTCTime
systemToUTCTime (MkSystemTime seconds nanoseconds) =
  UTCTime (addDays days systemEpochDay) (fromInteger second + fromIntegral nanoseconds * 1e-9)
  where
    (days, second) = toInteger seconds `divMod` 86400

utcToSystemTime :: UTCTime -> SystemTime
utcToSystemTime (UTCTime day time) =
  MkSystemTime
    (fromInteger (86400 * diffDays day systemEpochDay + second))
    (fromInteger (nanoseconds - second * 1_000_000_000))
  where
    nanoseconds = diffTimeToPicoseconds time `div` 1000
    second = min 86399 (nanoseconds `div` 1_000_000_000)

systemToTAITime :: SystemTime -> AbsoluteTime
systemToTAITime (MkSystemTime seconds nanoseconds) =
  addAbsoluteTime
    (fromIntegral seconds + fromIntegral nanoseconds * 1e-9)
    (taiNominalDayStart systemEpochDay)
