-- | "Text.Parsec.Language" as the second version had it.
module Text.ParserCombinators.Parsec.Language
  ( module Text.Parsec.Language, GenLanguageDef (..)
  ) where

import Text.Parsec.Language hiding (GenLanguageDef)
import Text.Parsec.Token
