-- | Writing and reading times by formats such as @%Y-%m-%d@.
module Data.Time.Format
  ( FormatTime, formatTime, ParseTime, parseTimeM, parseTimeMultipleM, parseTimeOrError
  , readSTime, readPTime, TimeLocale (..), defaultTimeLocale, iso8601DateFormat, rfc822DateFormat
  ) where

import Dicta.Time.Format
import Dicta.Time.Parse
import Dicta.Time.Pattern
