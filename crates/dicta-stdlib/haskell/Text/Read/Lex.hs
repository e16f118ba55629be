-- | Haskell's tokens, as @read@ sees them.
module Text.Read.Lex
  ( Lexeme (..), Number, numberToInteger, numberToFixed, numberToRational, numberToRangedRational
  , lex, expect, hsLex, lexChar, readIntP, readBinP, readOctP, readDecP, readHexP, isSymbolChar
  ) where

import Dicta.Char
import Dicta.Lex
import Dicta.ReadP
import Numeric (readInt)
import Prelude hiding (lex)

lex :: ReadP Lexeme
lex = lexeme

-- | The whole part, and the first so many digits of the fraction as a number. An exponent is
-- refused.
numberToFixed :: Integer -> Number -> Maybe (Integer, Integer)
numberToFixed places (MkDecimal whole (Just fraction) Nothing) =
  Just (digitsValue 10 whole, digitsValue 10 (take (fromInteger places) (fraction ++ repeat 0)))
numberToFixed _ number = fmap (,0) (numberToInteger number)

-- | Takes the base, what counts as a digit, and the value of a digit.
readIntP :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadP a
readIntP base accepted value =
  fst . head . readInt base accepted value <$> scanning (scanWhile1 accepted)

readBinP, readOctP, readDecP, readHexP :: (Eq a, Num a) => ReadP a
readBinP = readIntP 2 (`elem` "01") digitValue
readOctP = readIntP 8 isOctDigit digitValue
readDecP = readIntP 10 isDigit digitValue
readHexP = readIntP 16 isHexDigit digitValue
