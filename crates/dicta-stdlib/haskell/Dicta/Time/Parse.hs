-- | Reading a time by a format.
module Dicta.Time.Parse
  ( ParseTime, parseTimeM, parseTimeMultipleM, parseTimeOrError, readSTime, readPTime
  ) where

import Control.Monad (guard)
import Data.Char (isDigit, isSpace, toUpper)
import Data.Fixed
import Data.Functor.Const
import Data.Maybe (fromMaybe, listToMaybe)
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
import Text.ParserCombinators.ReadP

-- | What one field of the text says. A number is filed under a letter that stands for its field.
data Reading = Number Char Pico | Zone TimeZone

-- | The same letters mean other things in a length of time.
data Sort = PointInTime | LengthOfTime

class ParseTime t where
  sort :: Const Sort t
  sort = Const PointInTime

  -- | Takes the readings, the latest first.
  assemble :: [Reading] -> Maybe t

-- | The flag allows white space around the text.
parseTimeM :: (MonadFail m, ParseTime t) => Bool -> TimeLocale -> String -> String -> m t
parseTimeM isLenient locale format text =
  either (fail . ("parseTimeM: " ++)) pure (onlyParse (show text) isLenient locale [(format, text)])

-- | Takes formats and their texts.
parseTimeMultipleM :: (MonadFail m, ParseTime t) => Bool -> TimeLocale -> [(String, String)] -> m t
parseTimeMultipleM isLenient locale parts =
  either (fail . ("parseTimeMultipleM: " ++)) pure (onlyParse (show parts) isLenient locale parts)

parseTimeOrError :: ParseTime t => Bool -> TimeLocale -> String -> String -> t
parseTimeOrError isLenient locale format text =
  either (errorWithoutStackTrace . ("parseTimeOrError: " ++)) id $
    onlyParse (show text) isLenient locale [(format, text)]

onlyParse ::
  forall t. ParseTime t => String -> Bool -> TimeLocale -> [(String, String)] -> Either String t
onlyParse shown isLenient locale parts =
  case [time | Just time <- map (assemble . reverse . concat) (traverse parses parts)] of
    [time] -> Right time
    [] -> Left ("no parse of " ++ shown)
    _ -> Left ("multiple parses of " ++ shown)
  where
    parses (format, text) =
      [ found
      | (found, rest) <- readP_to_S (readings (getConst (sort @t)) isLenient locale format) text
      , null rest || isLenient && all isSpace rest
      ]

readSTime :: ParseTime t => Bool -> TimeLocale -> String -> ReadS t
readSTime isLenient locale = readP_to_S . readPTime isLenient locale

readPTime :: forall t. ParseTime t => Bool -> TimeLocale -> String -> ReadP t
readPTime isLenient locale =
  valid . fmap (assemble . reverse) . readings (getConst (sort @t)) isLenient locale

-- * From text to readings

readings :: Sort -> Bool -> TimeLocale -> String -> ReadP [Reading]
readings wanted isLenient locale format
  | isLenient = (skipSpaces *> whole) <++ whole
  | otherwise = whole
  where
    whole = go (items format)
    go [] = pure []
    go (Literal c : rest@(Literal next : _)) | isSpace c, isSpace next = satisfy isSpace *> go rest
    go (Literal c : rest) = (if isSpace c then munch1 isSpace else anyCase [c]) *> go rest
    go (Field _ letter : rest) | Just c <- lookup letter (zip "%tn" "%\t\n") = char c *> go rest
    go (Field modifiers letter : rest) = case (wanted, abbreviation locale letter) of
      (PointInTime, Just longer) -> go (items longer ++ rest)
      (PointInTime, Nothing) -> (:) <$> pointField locale modifiers letter <*> go rest
      (LengthOfTime, _) -> (:) <$> lengthField modifiers letter <*> go rest

anyCase :: String -> ReadP String
anyCase = traverse (\c -> satisfy ((== toUpper c) . toUpper))

-- | Takes the usual padding and width.
numeral :: Modifiers -> Padding -> Int -> ReadP Pico
numeral modifiers usual size = case fromMaybe usual (padding modifiers) of
  PadWith '0' -> digits size
  PadWith _ -> skipSpaces *> anyDigits
  Unpadded -> anyDigits
  where
    anyDigits = fromInteger . read <$> many1 (satisfy isDigit)

pointField :: TimeLocale -> Modifiers -> Char -> ReadP Reading
pointField locale modifiers letter
  | letter `elem` "YG" = as letter (negatable (numeral modifiers (PadWith ' ') 4))
  | letter `elem` "Cf" = as letter (negatable (numeral modifiers (PadWith ' ') 2))
  | letter `elem` "ygmdVUWHIMS" = as letter (numeral modifiers (PadWith '0') 2)
  | Just same <- lookup letter (zip "ekl" "dHI") = as same (numeral modifiers (PadWith ' ') 2)
  | otherwise = case letter of
      'j' -> as 'j' (numeral modifiers (PadWith '0') 3)
      'u' -> as 'u' (named 1 (map pure "1234567"))
      'w' -> as 'u' (named 0 (map pure "0123456"))
      'a' -> as 'u' (named 0 (map snd (wDays locale)))
      'A' -> as 'u' (named 0 (map fst (wDays locale)))
      'B' -> as 'm' (named 1 (map fst (months locale)))
      's' -> as 's' (negatable natural)
      'q' -> as 'Q' ((/ 1e12) <$> numeral modifiers (PadWith '0') 12)
      'Q' -> as 'Q' fraction
      'z' -> Zone <$> offsetP
      'Z' -> Zone <$> zoneP (knownTimeZones locale)
      _ | letter `elem` "bh" -> as 'm' (named 1 (map snd (months locale)))
      _ | letter `elem` "pP" -> as 'p' (named 0 [fst (amPm locale), snd (amPm locale)])
      _ -> pfail
  where
    as = fmap . Number
    named first names = choice [fromInteger n <$ anyCase name | (n, name) <- zip [first ..] names]

negatable :: ReadP Pico -> ReadP Pico
negatable magnitude = (negate <$ char '-' <*> magnitude) +++ magnitude

-- | Gives months under @b@ and seconds under @s@.
lengthField :: Modifiers -> Char -> ReadP Reading
lengthField modifiers letter = case lookup (toUpper letter) units of
  Just (under, unit) -> Number under . (* unit) <$> negatable amount
  Nothing -> pfail
  where
    units = zip "YBWDHMS" (zip "bbsssss" [12, 1, 604800, 86400, 3600, 60, 1])
    whole = if letter `elem` "BHMS" then numeral modifiers (PadWith '0') 2 else natural
    amount = if isAlternate modifiers then liftA2 (+) whole fraction else whole

-- * From readings to values

numbers :: Integral a => [Char] -> [Reading] -> [(Char, a)]
numbers letters found = [(under, truncate x) | Number under x <- found, under `elem` letters]

latest :: Integral a => Char -> [Reading] -> Maybe a
latest letter = lookup letter . numbers [letter]

total :: Char -> [Reading] -> Pico
total letter found = sum [x | Number under x <- found, under == letter]

-- | Two digits alone mean a year from 1969 to 2068.
yearOf :: [Reading] -> Year
yearOf found = case numbers "YGygCf" found of
  [] -> 1970
  parts -> 100 * fromMaybe (if ending >= 69 then 19 else 20) (listToMaybe centuries) + ending
    where
      centuries =
        [if under `elem` "YG" then n `div` 100 else n | (under, n) <- parts, under `notElem` "yg"]
      ending = fromMaybe 70 (listToMaybe [n `mod` 100 | (under, n) <- parts, under `notElem` "Cf"])

-- | The first field that places a day in the year chooses the calendar.
instance ParseTime Day where
  assemble found = case reverse (numbers "mjVUW" found) of
    ('m', month) : _ -> fromGregorianValid year month dayOfMonth
    ('j', number) : _ -> fromOrdinalDateValid year number
    ('V', week) : _ -> fromWeekDateValid year week fromMonday
    ('U', week) : _ -> fromSundayStartWeekValid year week (fromMonday `mod` 7)
    ('W', week) : _ -> fromMondayStartWeekValid year week fromMonday
    _ -> fromGregorianValid year 1 dayOfMonth
    where
      year = yearOf found
      dayOfMonth = fromMaybe 1 (latest 'd' found)
      fromMonday = (fromMaybe 4 (latest 'u' found) - 1) `mod` 7 + 1

instance ParseTime Month where
  assemble = fmap dayPeriod . assemble

instance ParseTime TimeOfDay where
  assemble found = do
    guard (all (isBetween 1 12) (latest 'I' found :: Maybe Int))
    makeTimeOfDayValid hour (part 'M') (fromIntegral (part 'S') + total 'Q' found)
    where
      part letter = fromMaybe (0 :: Int) (latest letter found)
      written = fromMaybe (part 'H') (latest 'I' found)
      hour = maybe written (\half -> written `mod` 12 + 12 * half) (latest 'p' found)

instance ParseTime TimeZone where
  assemble found = listToMaybe ([zone | Zone zone <- found] ++ [minutesToTimeZone 0])

instance ParseTime LocalTime where
  assemble found = LocalTime <$> assemble found <*> assemble found

instance ParseTime ZonedTime where
  assemble found = case latest 's' found of
    Nothing -> ZonedTime <$> assemble found <*> assemble found
    Just seconds ->
      let instant = posixSecondsToUTCTime (fromInteger seconds + NominalDiffTime (total 'Q' found))
       in (`utcToZonedTime` instant) <$> assemble found

instance ParseTime UTCTime where
  assemble = fmap zonedTimeToUTC . assemble

instance ParseTime UniversalTime where
  assemble = fmap (localTimeToUT1 0) . assemble

instance ParseTime DiffTime where
  sort = Const LengthOfTime
  assemble = Just . DiffTime . total 's'

instance ParseTime NominalDiffTime where
  sort = Const LengthOfTime
  assemble = Just . NominalDiffTime . total 's'

instance ParseTime CalendarDiffTime where
  sort = Const LengthOfTime
  assemble found = CalendarDiffTime (truncate (total 'b' found)) <$> assemble found

instance ParseTime CalendarDiffDays where
  sort = Const LengthOfTime
  assemble found =
    Just (CalendarDiffDays (truncate (total 'b' found)) (total 's' found `div'` 86400))
