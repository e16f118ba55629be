-- | Formats such as @%Y-%m-%d@, and the words that a locale has for them.
module Dicta.Time.Pattern where

import Data.Char (isDigit, toLower, toUpper)
import Dicta.Time.Zone

data TimeLocale = TimeLocale
  { -- | The full and the short names, from Sunday and from January.
    wDays, months :: [(String, String)]
  , amPm :: (String, String)
  , dateTimeFmt, dateFmt, timeFmt, time12Fmt :: String
  , knownTimeZones :: [TimeZone]
  }
  deriving (Eq, Ord, Show)

defaultTimeLocale :: TimeLocale
defaultTimeLocale =
  TimeLocale
    { wDays = names "Sunday Monday Tuesday Wednesday Thursday Friday Saturday"
    , months =
        names "January February March April May June July"
          ++ names "August September October November December"
    , amPm = ("AM", "PM")
    , dateTimeFmt = "%a %b %e %H:%M:%S %Z %Y"
    , dateFmt = "%m/%d/%y"
    , timeFmt = "%H:%M:%S"
    , time12Fmt = "%I:%M:%S %p"
    , knownTimeZones = usualZones
    }
  where
    names text = [(name, take 3 name) | name <- words text]

-- | Takes the format of a time to put after the date.
iso8601DateFormat :: Maybe String -> String
iso8601DateFormat time = "%Y-%m-%d" ++ maybe "" ('T' :) time

rfc822DateFormat :: String
rfc822DateFormat = "%a, %_d %b %Y %H:%M:%S %Z"

data Item = Literal Char | Field Modifiers Char

-- | What may stand between the @%@ and a field's letter, in this order.
data Modifiers = Modifiers
  { padding :: Maybe Padding
  , recase :: Char -> Char
  , width :: Maybe Int
  , -- | @E@ asks for a colon in an offset, or for a length of time's fraction.
    isAlternate :: Bool
  }

data Padding = Unpadded | PadWith Char

items :: String -> [Item]
items ('%' : text)
  | (modifiers, letter : rest) <- flags Nothing id text = Field modifiers letter : items rest
  where
    flags pad change rest = case rest of
      '-' : later -> flags (Just Unpadded) change later
      '_' : later -> flags (Just (PadWith ' ')) change later
      '0' : later -> flags (Just (PadWith '0')) change later
      '^' : later -> flags pad toUpper later
      '#' : later -> flags pad toLower later
      _ ->
        let (number, later) = span isDigit rest
            modifiers = Modifiers pad change (if null number then Nothing else Just (read number))
         in if take 1 later == "E" then (modifiers True, drop 1 later) else (modifiers False, later)
items (c : rest) = Literal c : items rest
items [] = []

-- | The format that a letter abbreviates, in a date or a time of day.
abbreviation :: TimeLocale -> Char -> Maybe String
abbreviation locale letter =
  lookup letter $
    [('D', "%m/%d/%y"), ('F', "%Y-%m-%d"), ('R', "%H:%M"), ('T', "%H:%M:%S")]
      ++ zip "cxXr" (map ($ locale) [dateTimeFmt, dateFmt, timeFmt, time12Fmt])
