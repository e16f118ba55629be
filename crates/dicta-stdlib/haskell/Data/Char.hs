-- | Characters: their classes, cases, codes and written forms.
module Data.Char
  ( Char
  , isControl, isSpace, isLower, isLowerCase, isUpper, isUpperCase, isAlpha, isLetter, isAlphaNum
  , isPrint, isDigit, isOctDigit, isHexDigit
  , isMark, isNumber, isPunctuation, isSymbol, isSeparator, isAscii, isLatin1, isAsciiUpper
  , isAsciiLower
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

-- | Unicode's properties of these names, which some characters have that are not letters.
isUpperCase, isLowerCase :: Char -> Bool
isUpperCase c = generalCategory c == UppercaseLetter || c `inRanges` otherUppercase
isLowerCase c = generalCategory c == LowercaseLetter || c `inRanges` otherLowercase

inRanges :: Char -> [(Int, Int)] -> Bool
inRanges c = any ((ord c <=) . snd) . takeWhile ((<= ord c) . fst)

otherUppercase, otherLowercase :: [(Int, Int)]
otherUppercase =
  [ (0x2160, 0x216f), (0x24b6, 0x24cf), (0x1f130, 0x1f149), (0x1f150, 0x1f169), (0x1f170, 0x1f189)
  ]
otherLowercase =
  [ (0xaa, 0xaa), (0xba, 0xba), (0x2b0, 0x2b8), (0x2c0, 0x2c1), (0x2e0, 0x2e4)
  , (0x345, 0x345), (0x37a, 0x37a), (0x10fc, 0x10fc), (0x1d2c, 0x1d6a), (0x1d78, 0x1d78)
  , (0x1d9b, 0x1dbf), (0x2071, 0x2071), (0x207f, 0x207f), (0x2090, 0x209c), (0x2170, 0x217f)
  , (0x24d0, 0x24e9), (0x2c7c, 0x2c7d), (0xa69c, 0xa69d), (0xa770, 0xa770), (0xa7f2, 0xa7f4)
  , (0xa7f8, 0xa7f9), (0xab5c, 0xab5f), (0xab69, 0xab69), (0x10780, 0x10780), (0x10783, 0x10785)
  , (0x10787, 0x107b0), (0x107b2, 0x107ba), (0x1e030, 0x1e06d)
  ]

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
