-- | Parsers of characters.
module Text.Parsec.Char where

import Data.Char
import Text.Parsec.Pos
import Text.Parsec.Prim

satisfy :: Stream s m Char => (Char -> Bool) -> ParsecT s u m Char
satisfy accepts =
  tokenPrim
    (\c -> show [c])
    (\place c _ -> updatePosChar place c)
    (\c -> if accepts c then Just c else Nothing)

char :: Stream s m Char => Char -> ParsecT s u m Char
char wanted = satisfy (== wanted) <?> show [wanted]

oneOf, noneOf :: Stream s m Char => [Char] -> ParsecT s u m Char
oneOf allowed = satisfy (`elem` allowed)
noneOf barred = satisfy (`notElem` barred)

-- | The second consumes nothing unless the whole text is there.
string, string' :: Stream s m Char => String -> ParsecT s u m String
string = tokens show updatePosString
string' = tokens' show updatePosString

anyChar, upper, lower, letter, alphaNum :: Stream s m Char => ParsecT s u m Char
anyChar = satisfy (const True)
upper = satisfy isUpper <?> "uppercase letter"
lower = satisfy isLower <?> "lowercase letter"
letter = satisfy isAlpha <?> "letter"
alphaNum = satisfy isAlphaNum <?> "letter or digit"

digit, hexDigit, octDigit :: Stream s m Char => ParsecT s u m Char
digit = satisfy isDigit <?> "digit"
hexDigit = satisfy isHexDigit <?> "hexadecimal digit"
octDigit = satisfy isOctDigit <?> "octal digit"

space, tab, newline, crlf, endOfLine :: Stream s m Char => ParsecT s u m Char
space = satisfy isSpace <?> "space"
tab = char '\t' <?> "tab"
newline = char '\n' <?> "lf new-line"
crlf = char '\r' *> char '\n' <?> "crlf new-line"
endOfLine = newline <|> crlf <?> "new-line"

spaces :: Stream s m Char => ParsecT s u m ()
spaces = skipMany space <?> "white space"
