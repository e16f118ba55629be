-- | Parsing values from text.
module Text.Read
  ( Read (readsPrec, readList, readPrec, readListPrec), ReadS, reads, read, readParen, lex
  , readEither, readMaybe
  , module Text.ParserCombinators.ReadPrec, Lexeme (..), lexP, parens, readListDefault
  , readListPrecDefault
  ) where

import Dicta.Lex (Lexeme (..))
import Dicta.Read
import Text.ParserCombinators.ReadPrec
