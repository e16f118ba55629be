-- | The usual forms of ISO 8601.
module Data.Time.Format.ISO8601
  ( ISO8601 (..), iso8601Show, iso8601ParseM, Format, formatShow, formatShowM, formatReadP
  , formatParseM
  ) where

import Data.Fixed
import Data.Maybe (fromMaybe)
import Dicta.Time.Day
import Dicta.Time.Digits
import Dicta.Time.Duration
import Dicta.Time.Instant
import Dicta.Time.Local
import Dicta.Time.Span
import Dicta.Time.Zone
import Text.ParserCombinators.ReadP

data Format t = Format {formatShowM :: t -> Maybe String, formatReadP :: ReadP t}

formatShow :: Format t -> t -> String
formatShow format = fromMaybe (errorWithoutStackTrace "formatShow: bad value") . formatShowM format

formatParseM :: MonadFail m => Format t -> String -> m t
formatParseM format text = case [x | (x, "") <- readP_to_S (formatReadP format) text] of
  [x] -> pure x
  [] -> fail ("no parse of " ++ show text)
  _ -> fail ("multiple parses of " ++ show text)

class ISO8601 t where
  iso8601Format :: Format t

iso8601Show :: ISO8601 t => t -> String
iso8601Show = formatShow iso8601Format

iso8601ParseM :: (MonadFail m, ISO8601 t) => String -> m t
iso8601ParseM = formatParseM iso8601Format

written :: ISO8601 t => t -> Maybe String
written = formatShowM iso8601Format

parser :: ISO8601 t => ReadP t
parser = formatReadP iso8601Format

instance ISO8601 Day where
  iso8601Format = Format (Just . show) dayP

instance ISO8601 TimeOfDay where
  iso8601Format = Format (Just . show) (timeOfDayP +++ (TimeOfDay 24 0 0 <$ string "24:00:00"))

instance ISO8601 TimeZone where
  iso8601Format = Format (Just . withColon . timeZoneOffsetString) offsetP
    where
      withColon text = take 3 text ++ ':' : drop 3 text

instance ISO8601 LocalTime where
  iso8601Format = Format write (LocalTime <$> parser <* char 'T' <*> parser)
    where
      write (LocalTime day time) = liftA2 (++) (written day) (('T' :) <$> written time)

instance ISO8601 ZonedTime where
  iso8601Format = Format write (ZonedTime <$> parser <*> parser)
    where
      write (ZonedTime local zone) = liftA2 (++) (written local) (written zone)

instance ISO8601 UTCTime where
  iso8601Format = Format write (localTimeToUTC utc <$> parser <* char 'Z')
    where
      write = fmap (++ "Z") . written . utcToLocalTime utc

instance ISO8601 CalendarDiffDays where
  iso8601Format = Format (Just . showDays) (char 'P' *> daysP)

instance ISO8601 CalendarDiffTime where
  iso8601Format = Format (Just . write) $ do
    days <- char 'P' *> daysP
    seconds <- option 0 (char 'T' *> fmap (foldl1 ((+) . (* 60))) (traverse amount "HMS"))
    pure (calendarTimeDays days <> calendarTimeTime (NominalDiffTime seconds))
    where
      write (CalendarDiffTime months time) = case timeToDaysAndTimeOfDay time of
        (days, TimeOfDay hour minute second) ->
          let clock = concat (zipWith unit "HMS" [fromIntegral hour, fromIntegral minute, second])
           in showDays (CalendarDiffDays months days) ++ ['T' | not (null clock)] ++ clock

showDays :: CalendarDiffDays -> String
showDays (CalendarDiffDays months days) =
  'P' : concat (zipWith unit "YMD" (map fromInteger [months `div` 12, months `mod` 12, days]))

unit :: Char -> Pico -> String
unit letter x = if x == 0 then "" else showFixed True x ++ [letter]

daysP :: ReadP CalendarDiffDays
daysP = do
  [years, months, weeks, days] <- traverse (fmap truncate . amount) "YMWD"
  pure (CalendarDiffDays (12 * years + months) (7 * weeks + days))

amount :: Char -> ReadP Pico
amount letter = (signed (liftA2 (+) natural fraction) <* char letter) <++ pure 0
