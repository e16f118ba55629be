-- | "Text.Parsec" as its second version had it, for lists only.
module Text.ParserCombinators.Parsec
  ( module Text.ParserCombinators.Parsec.Prim
  , module Text.ParserCombinators.Parsec.Char
  , module Text.ParserCombinators.Parsec.Combinator
  , module Text.Parsec.Pos, ParseError, errorPos
  ) where

import Text.Parsec.Error
import Text.Parsec.Pos hiding (initialPos, newPos, updatePosChar, updatePosString)
import Text.ParserCombinators.Parsec.Char
import Text.ParserCombinators.Parsec.Combinator
import Text.ParserCombinators.Parsec.Prim
