-- | Offsets from UTC.
module Dicta.Time.Zone where

import Control.DeepSeq
import Data.Char (isAlpha, toUpper)
import Data.Data (Data)
import Data.Foldable (find)
import Dicta.Time.Digits
import Text.ParserCombinators.ReadP

data TimeZone =
  TimeZone {timeZoneMinutes :: Int, timeZoneSummerOnly :: Bool, timeZoneName :: String}
  deriving (Eq, Ord, Data)

instance Show TimeZone where
  show zone = if null (timeZoneName zone) then timeZoneOffsetString zone else timeZoneName zone

instance Read TimeZone where
  readsPrec = readsWith (zoneP usualZones)

instance NFData TimeZone where
  rnf (TimeZone minutes isSummer name) = rnf (minutes, isSummer, name)

utc :: TimeZone
utc = TimeZone 0 False "UTC"

minutesToTimeZone, hoursToTimeZone :: Int -> TimeZone
minutesToTimeZone minutes = TimeZone minutes False ""
hoursToTimeZone = minutesToTimeZone . (* 60)

timeZoneOffsetString :: TimeZone -> String
timeZoneOffsetString = timeZoneOffsetString' (Just '0')

-- | Takes what to pad the hours with.
timeZoneOffsetString' :: Maybe Char -> TimeZone -> String
timeZoneOffsetString' filler = showOffset (maybe show (`padded` 4) filler)

-- | Takes how to write a number such as 530 for five and a half hours.
showOffset :: (Int -> String) -> TimeZone -> String
showOffset write (TimeZone minutes _ _) =
  (if minutes < 0 then '-' else '+') : write (abs minutes `div` 60 * 100 + abs minutes `mod` 60)

-- | Those of RFC 822.
usualZones :: [TimeZone]
usualZones =
  [TimeZone 0 False name | name <- ["UT", "GMT"]]
    ++ [ TimeZone (60 * (hours + fromEnum isSummer)) isSummer (region : season)
       | (region, hours) <- zip "ECMP" [-5, -6 ..]
       , (season, isSummer) <- [("ST", False), ("DT", True)]
       ]

offsetP :: ReadP TimeZone
offsetP = do
  sign <- (1 <$ char '+') +++ (-1 <$ char '-')
  minutes <- (+) . (* 60) <$> digits 2 <* optional (char ':') <*> digits 2
  pure (minutesToTimeZone (sign * minutes))

-- | An offset, one of these zones, UTC, or a military zone's letter.
zoneP :: [TimeZone] -> ReadP TimeZone
zoneP known = offsetP <++ valid (named . map toUpper <$> munch1 isAlpha)
  where
    named name = find ((== name) . map toUpper . timeZoneName) (known ++ utc : military)
    military =
      [ TimeZone (60 * hours) False [letter]
      | (letter, hours) <- zip "ZABCDEFGHIKLM" [0 ..] ++ zip ['N' .. 'Y'] [-1, -2 ..]
      ]
