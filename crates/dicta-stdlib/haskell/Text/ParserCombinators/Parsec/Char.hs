-- | "Text.Parsec.Char" as the second version had it.
module Text.ParserCombinators.Parsec.Char (CharParser, module Text.Parsec.Char) where

import Text.Parsec.Char hiding (crlf, endOfLine, string')
import Text.Parsec.String

type CharParser st = GenParser Char st
