-- | Writing a time by a format.
module Dicta.Time.Format (FormatTime, formatTime) where

import Control.Applicative ((<|>))
import Data.Char (toLower)
import Data.Fixed
import Data.List (dropWhileEnd)
import Data.Maybe (fromMaybe)
import Data.Time.Calendar.Month
import Data.Time.Calendar.OrdinalDate
import Data.Time.Calendar.WeekDate
import Dicta.Time.Day
import Dicta.Time.Digits
import Dicta.Time.Duration
import Dicta.Time.Instant
import Dicta.Time.Local
import Dicta.Time.Pattern
import Dicta.Time.Span
import Dicta.Time.Zone

class FormatTime t where
  -- | The text for a letter, unless the type has no such field.
  field :: TimeLocale -> Modifiers -> Char -> t -> Maybe String

formatTime :: FormatTime t => TimeLocale -> String -> t -> String
formatTime locale format time = concatMap write (items format)
  where
    write (Literal c) = [c]
    write (Field modifiers letter) = case lookup letter (zip "%tn" "%\t\n") of
      Just c -> word modifiers [c]
      Nothing -> maybe "" (map (recase modifiers)) (field locale modifiers letter time)

-- | One of these letters, as the format that it abbreviates.
expanded :: FormatTime t => [Char] -> TimeLocale -> Char -> t -> Maybe String
expanded letters locale letter time
  | letter `elem` letters =
      (\format -> formatTime locale format time) <$> abbreviation locale letter
  | otherwise = Nothing

-- * Padding

-- | Takes the usual filler and width, which the modifiers override.
number :: Integral a => Modifiers -> Char -> Int -> a -> String
number modifiers filler usual = case fromMaybe (PadWith filler) (padding modifiers) of
  Unpadded -> zeroPadded 0
  PadWith c -> padded c (fromMaybe usual (width modifiers))

-- | For a number that is padded only when a modifier asks for it.
bareNumber :: Integral a => Modifiers -> Int -> a -> String
bareNumber modifiers usual = number modifiers '0' (maybe 1 (const usual) (padding modifiers))

word :: Modifiers -> String -> String
word modifiers text = case fromMaybe (PadWith ' ') (padding modifiers) of
  Unpadded -> text
  PadWith c -> replicate (fromMaybe 0 (width modifiers) - length text) c ++ text

-- | The digits after the point. Takes the padding for when no modifier is given.
decimalPlaces :: Modifiers -> Padding -> Pico -> String
decimalPlaces modifiers usual (MkFixed picoseconds) = case padding modifiers <|> byWidth of
  Just (PadWith c) -> fill c
  Just Unpadded -> significant
  Nothing | PadWith c <- usual -> fill c
  Nothing -> significant
  where
    byWidth = PadWith '0' <$ width modifiers
    places = fromMaybe 12 (width modifiers)
    significant = dropWhileEnd (== '0') (take places (zeroPadded 12 (picoseconds `mod` 10 ^ 12)))
    fill c = take places (significant ++ repeat c)

pointAndPlaces :: Modifiers -> Pico -> String
pointAndPlaces modifiers seconds = case decimalPlaces modifiers Unpadded seconds of
  "" -> ""
  places -> '.' : places

-- * Dates

instance FormatTime DayOfWeek where
  field locale modifiers letter day = case letter of
    'u' -> Just (number modifiers '0' 1 (fromEnum day))
    'w' -> Just (number modifiers '0' 1 fromSunday)
    'a' -> Just (word modifiers (snd (wDays locale !! fromSunday)))
    'A' -> Just (word modifiers (fst (wDays locale !! fromSunday)))
    _ -> Nothing
    where
      fromSunday = fromEnum day `mod` 7

instance FormatTime Month where
  field locale modifiers letter (MkMonth count) = case letter of
    'm' -> Just (number modifiers '0' 2 (month + 1))
    'B' -> Just (word modifiers (fst names))
    _ | letter `elem` "bh" -> Just (word modifiers (snd names))
    _ -> yearField "YyC" modifiers letter year
    where
      (year, month) = count `divMod` 12
      names = months locale !! fromInteger month

-- | Takes the letters for the whole year, its last two digits and its century.
yearField :: [Char] -> Modifiers -> Char -> Year -> Maybe String
yearField letters modifiers letter year =
  lookup letter . zip letters $
    [ bareNumber modifiers 4 year
    , number modifiers '0' 2 (year `mod` 100)
    , bareNumber modifiers 2 (year `div` 100)
    ]

instance FormatTime Day where
  field locale modifiers letter day = case letter of
    'd' -> Just (number modifiers '0' 2 dayOfMonth)
    'e' -> Just (number modifiers ' ' 2 dayOfMonth)
    'j' -> Just (number modifiers '0' 3 (snd (toOrdinalDate day)))
    'V' -> Just (number modifiers '0' 2 week)
    'U' -> Just (number modifiers '0' 2 (fst (sundayStartWeek day)))
    'W' -> Just (number modifiers '0' 2 (fst (mondayStartWeek day)))
    _ ->
      expanded "DFx" locale letter day
        <|> yearField "Ggf" modifiers letter weekYear
        <|> field locale modifiers letter (dayOfWeek day)
        <|> field locale modifiers letter (dayPeriod day :: Month)
    where
      (_, _, dayOfMonth) = toGregorian day
      (weekYear, week, _) = toWeekDate day

-- * Times

instance FormatTime TimeOfDay where
  field locale modifiers letter time@(TimeOfDay hour minute second) = case letter of
    'H' -> Just (number modifiers '0' 2 hour)
    'k' -> Just (number modifiers ' ' 2 hour)
    'I' -> Just (number modifiers '0' 2 onDial)
    'l' -> Just (number modifiers ' ' 2 onDial)
    'M' -> Just (number modifiers '0' 2 minute)
    'S' -> Just (number modifiers '0' 2 (floor second :: Int))
    'q' -> Just (decimalPlaces modifiers (PadWith '0') second)
    'Q' -> Just (pointAndPlaces modifiers second)
    'p' -> Just (word modifiers half)
    'P' -> Just (word modifiers (map toLower half))
    _ -> expanded "RTXr" locale letter time
    where
      onDial = (hour - 1) `mod` 12 + 1
      half = (if hour < 12 then fst else snd) (amPm locale)

instance FormatTime TimeZone where
  field _ modifiers letter zone = case letter of
    'Z' | not (null (timeZoneName zone)) -> Just (word modifiers (timeZoneName zone))
    _ | letter `elem` "zZ" -> Just (showOffset offset zone)
    _ -> Nothing
    where
      offset n
        | isAlternate modifiers =
            number modifiers '0' 2 (n `div` 100) ++ ':' : zeroPadded 2 (n `mod` 100)
        | otherwise = number modifiers '0' 4 n

instance FormatTime LocalTime where
  field locale modifiers letter local@(LocalTime day time) =
    expanded "c" locale letter local
      <|> field locale modifiers letter day
      <|> field locale modifiers letter time

instance FormatTime ZonedTime where
  field locale modifiers letter zoned@(ZonedTime local zone)
    | letter == 's' = Just (number modifiers '0' 1 (floor sinceEpoch :: Integer))
    | otherwise =
        expanded "c" locale letter zoned
          <|> field locale modifiers letter local
          <|> field locale modifiers letter zone
    where
      sinceEpoch = utcTimeToPOSIXSeconds (zonedTimeToUTC zoned)

instance FormatTime UTCTime where
  field locale modifiers letter = field locale modifiers letter . utcToZonedTime utc

instance FormatTime UniversalTime where
  field locale modifiers letter = field locale modifiers letter . ut1ToLocalTime 0

-- * Lengths of time. A small letter is a total, and a capital what the next unit leaves over.

instance FormatTime DiffTime where
  field _ modifiers letter (DiffTime seconds) = case letter of
    's' | isAlternate modifiers -> Just (exactly 1 seconds)
    'S' | isAlternate modifiers -> Just (exactly 2 (seconds - fromInteger (60 * total 60)))
    'D' -> Just (number modifiers '0' 1 (total 86400 `rem` 7))
    'H' -> Just (bareNumber modifiers 2 (total 3600 `rem` 24))
    'M' -> Just (bareNumber modifiers 2 (total 60 `rem` 60))
    'S' -> Just (bareNumber modifiers 2 (total 1 `rem` 60))
    _ -> number modifiers '0' 1 . total <$> lookup letter (zip "wdhms" [604800, 86400, 3600, 60, 1])
    where
      total unit = truncate seconds `quot` unit :: Integer
      exactly usual x =
        ['-' | x < 0]
          ++ bareNumber modifiers {width = Nothing} usual (truncate (abs x) :: Integer)
          ++ pointAndPlaces modifiers (abs x)

instance FormatTime NominalDiffTime where
  field locale modifiers letter =
    field locale modifiers letter . DiffTime . nominalDiffTimeToSeconds

instance FormatTime CalendarDiffTime where
  field locale modifiers letter (CalendarDiffTime count time) = case letter of
    'y' -> Just (number modifiers '0' 1 (count `quot` 12))
    'b' -> Just (number modifiers '0' 1 count)
    'B' -> Just (bareNumber modifiers 2 (count `rem` 12))
    _ -> field locale modifiers letter time

instance FormatTime CalendarDiffDays where
  field locale modifiers letter
    | letter `elem` "ybBwdD" = field locale modifiers letter . calendarTimeDays
    | otherwise = const Nothing
