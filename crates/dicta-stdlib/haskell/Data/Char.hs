-- | Characters: their classes, cases, codes and written forms.
module Data.Char
  ( Char
  , isControl, isSpace, isLower, isUpper, isAlpha, isLetter, isAlphaNum, isPrint, isDigit, isOctDigit, isHexDigit
  , isMark, isNumber, isPunctuation, isSymbol, isSeparator, isAscii, isLatin1, isAsciiUpper, isAsciiLower
  , GeneralCategory (..), generalCategory
  , toUpper, toLower, toTitle, digitToInt, intToDigit, ord, chr
  , showLitChar, lexLitChar, readLitChar
  ) where

import Dicta.Char
import Dicta.Enum (chr)
import Dicta.Lex (lexChar)
import Dicta.Prim.Unicode
import Dicta.ReadP (gather, readP_to_S)
import Dicta.Show (showLitChar)

isLetter :: Char -> Bool
isLetter = isAlpha

toUpper, toLower, toTitle :: Char -> Char
toUpper = upperCaseChar
toLower = lowerCaseChar
toTitle = titleCaseChar

digitToInt :: Char -> Int
digitToInt c
  | value < 16 = value
  | otherwise = errorWithoutStackTrace ("Char.digitToInt: not a digit " ++ show c)
  where
    value = digitValue c

intToDigit :: Int -> Char
intToDigit n
  | 0 <= n && n < 16 = digitChar n
  | otherwise = errorWithoutStackTrace ("Char.intToDigit: not a digit " ++ show n)

readLitChar :: ReadS Char
readLitChar = readP_to_S lexChar

lexLitChar :: ReadS String
lexLitChar = readP_to_S (withoutEmptyEscapes . fst <$> gather lexChar)
  where
    withoutEmptyEscapes ('\\' : '&' : rest) = withoutEmptyEscapes rest
    withoutEmptyEscapes (c : rest) = c : withoutEmptyEscapes rest
    withoutEmptyEscapes [] = []
