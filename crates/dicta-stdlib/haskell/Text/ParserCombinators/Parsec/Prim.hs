-- | "Text.Parsec.Prim" as the second version had it.
module Text.ParserCombinators.Parsec.Prim
  ( Parser, GenParser, State (..), runParser, parse, parseFromFile, parseTest
  , (<|>), (<?>), label, labels, try, unexpected, pzero, many, skipMany
  , token, tokens, tokenPrim, tokenPrimEx, getState, setState, updateState
  , getPosition, setPosition, getInput, setInput, getParserState, setParserState
  ) where

import Text.Parsec hiding (runParser, try)
import Text.Parsec qualified as Parsec
import Text.Parsec.String

pzero :: GenParser tok st a
pzero = parserZero

try :: GenParser tok st a -> GenParser tok st a
try = Parsec.try

runParser :: GenParser tok st a -> st -> SourceName -> [tok] -> Either ParseError a
runParser = Parsec.runParser
