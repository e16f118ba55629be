-- | Atomic time, which has no leap seconds.
module Data.Time.Clock.TAI
  ( AbsoluteTime, taiEpoch, addAbsoluteTime, diffAbsoluteTime, taiNominalDayStart
  , LeapSecondMap, utcDayLength, utcToTAITime, taiToUTCTime, taiClock
  ) where

import Control.DeepSeq
import Data.Data (Data)
import Data.Fixed (div')
import Dicta.Time.Day
import Dicta.Time.Instant
import Dicta.Time.Local
import Dicta.Time.Span

-- | The time since 'taiEpoch'.
newtype AbsoluteTime = AbsoluteTime DiffTime
  deriving (Eq, Ord, Data)

instance NFData AbsoluteTime where
  rnf = rwhnf

instance Show AbsoluteTime where
  show instant = show (LocalTime day (timeToTimeOfDay time)) ++ " TAI"
    where
      day = nominalDayOf instant
      time = diffAbsoluteTime instant (taiNominalDayStart day)

taiEpoch :: AbsoluteTime
taiEpoch = AbsoluteTime 0

addAbsoluteTime :: DiffTime -> AbsoluteTime -> AbsoluteTime
addAbsoluteTime time (AbsoluteTime start) = AbsoluteTime (start + time)

diffAbsoluteTime :: AbsoluteTime -> AbsoluteTime -> DiffTime
diffAbsoluteTime (AbsoluteTime one) (AbsoluteTime other) = one - other

taiNominalDayStart :: Day -> AbsoluteTime
taiNominalDayStart = AbsoluteTime . fromInteger . (* 86400) . toModifiedJulianDay

nominalDayOf :: AbsoluteTime -> Day
nominalDayOf (AbsoluteTime time) = ModifiedJulianDay (time `div'` 86400)

-- | By how many seconds atomic time is ahead of UTC during a day.
type LeapSecondMap = Day -> Maybe Int

dayStart :: LeapSecondMap -> Day -> Maybe AbsoluteTime
dayStart leaps day = (`addAbsoluteTime` taiNominalDayStart day) . fromIntegral <$> leaps day

utcDayLength :: LeapSecondMap -> Day -> Maybe DiffTime
utcDayLength leaps day =
  liftA2 (flip diffAbsoluteTime) (dayStart leaps day) (dayStart leaps (succ day))

utcToTAITime :: LeapSecondMap -> UTCTime -> Maybe AbsoluteTime
utcToTAITime leaps (UTCTime day time) = addAbsoluteTime time <$> dayStart leaps day

taiToUTCTime :: LeapSecondMap -> AbsoluteTime -> Maybe UTCTime
taiToUTCTime leaps instant = search (nominalDayOf instant)
  where
    search day = do
      time <- diffAbsoluteTime instant <$> dayStart leaps day
      days <- div' time <$> utcDayLength leaps day
      if days == 0 then Just (UTCTime day time) else search (addDays days day)

-- | No host has such a clock.
taiClock :: Maybe (DiffTime, IO AbsoluteTime)
taiClock = Nothing
