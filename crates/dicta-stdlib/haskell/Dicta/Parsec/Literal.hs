-- | Haskell's literals as parsers, with no white space after them.
module Dicta.Parsec.Literal
  ( character, text, unsigned, fractional, unsignedOrFractional, inDecimal, inHexadecimal, inOctal
  ) where

import Data.Char (chr, digitToInt, ord)
import Data.List (sortOn)
import Data.Maybe (catMaybes)
import Dicta.Char (controlNames, letterEscapes)
import Dicta.Lex (digitsValue)
import Text.Parsec

-- * Characters and strings

character :: Stream s m Char => ParsecT s u m Char
character = between (char '\'') (char '\'' <?> "end of character") inside
  where
    inside = plainExcept '\'' <|> char '\\' *> escape <?> "literal character"

text :: Stream s m Char => ParsecT s u m String
text = catMaybes <$> between (char '"') (char '"' <?> "end of string") (many piece)
  where
    piece = Just <$> plainExcept '"' <|> char '\\' *> escaped <?> "string character"
    escaped = Nothing <$ gap <|> Nothing <$ char '&' <|> Just <$> escape
    gap = many1 space *> (char '\\' <?> "end of string gap")

plainExcept :: Stream s m Char => Char -> ParsecT s u m Char
plainExcept quote = satisfy (\c -> c /= quote && c /= '\\' && c > '\SUB')

-- | What follows a backslash.
escape :: Stream s m Char => ParsecT s u m Char
escape = lettered <|> numbered <|> named <|> control <?> "escape code"
  where
    lettered = choice [c <$ char written | (c, written) <- letterEscapes ++ zip "\\\"'" "\\\"'"]
    numbered = do
      code <- inDecimal <|> char 'o' *> digits 8 octDigit <|> char 'x' *> digits 16 hexDigit
      if code > 0x10ffff then fail "invalid escape sequence" else pure (chr (fromInteger code))
    -- Longer names come first, or `SOH` would be read as `SO`.
    named = choice [c <$ string' name | (c, name) <- sortOn (negate . length . snd) names]
    names = ('\DEL', "DEL") : zip ['\NUL' ..] controlNames
    control = char '^' *> fmap (\c -> chr (ord c - ord '@')) upper

-- * Numbers

digits :: Stream s m Char => Integer -> ParsecT s u m Char -> ParsecT s u m Integer
digits base one = digitsValue (fromInteger base) . map digitToInt <$> many1 one

-- | The last two start at the letter that follows the zero.
inDecimal, inHexadecimal, inOctal :: Stream s m Char => ParsecT s u m Integer
inDecimal = digits 10 digit
inHexadecimal = oneOf "xX" *> digits 16 hexDigit
inOctal = oneOf "oO" *> digits 8 octDigit

unsigned :: Stream s m Char => ParsecT s u m Integer
unsigned = (char '0' *> option 0 (inHexadecimal <|> inOctal <|> inDecimal) <?> "") <|> inDecimal

fractional :: Stream s m Char => ParsecT s u m Double
fractional = inDecimal >>= afterWhole

unsignedOrFractional :: Stream s m Char => ParsecT s u m (Either Integer Double)
unsignedOrFractional = char '0' *> afterZero <|> (inDecimal >>= perhapsMore)
  where
    afterZero = Left <$> (inHexadecimal <|> inOctal) <|> (option 0 inDecimal >>= perhapsMore)
    perhapsMore whole = option (Left whole) (Right <$> afterWhole whole)

-- | A fraction, an exponent or both.
afterWhole :: Stream s m Char => Integer -> ParsecT s u m Double
afterWhole whole = read . (show whole ++) <$> (fraction <> option "" power <|> power)
  where
    fraction = ('.' :) <$> (char '.' *> (many1 digit <?> "fraction")) <?> "fraction"
    power = oneOf "eE" *> pure "e" <> option "" (pure <$> oneOf "+-") <> magnitude <?> "exponent"
    magnitude = show <$> inDecimal <?> "exponent"
