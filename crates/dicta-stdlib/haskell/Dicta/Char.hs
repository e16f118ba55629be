{-# LANGUAGE NoImplicitPrelude #-}

-- | Classifying characters, and cutting text into lines and words.
module Dicta.Char where

import Dicta.Base
import Dicta.List
import Dicta.Prim.Unicode

-- | The Unicode general categories, in the order that 'generalCategoryIndex' counts them.
data GeneralCategory
  = UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter
  | NonSpacingMark | SpacingCombiningMark | EnclosingMark
  | DecimalNumber | LetterNumber | OtherNumber
  | ConnectorPunctuation | DashPunctuation | OpenPunctuation | ClosePunctuation
  | InitialQuote | FinalQuote | OtherPunctuation
  | MathSymbol | CurrencySymbol | ModifierSymbol | OtherSymbol
  | Space | LineSeparator | ParagraphSeparator
  | Control | Format | Surrogate | PrivateUse | NotAssigned
  deriving (Eq, Ord)

generalCategory :: Char -> GeneralCategory
generalCategory c = constructorAt (generalCategoryIndex c)

-- | Whether the character's category lies between the two given, both included.
inCategories :: GeneralCategory -> GeneralCategory -> Char -> Bool
inCategories low high c = constructorIndex low <= position && position <= constructorIndex high
  where
    position = generalCategoryIndex c

ord :: Char -> Int
ord = charToInt

-- * ASCII classes

isAscii, isLatin1, isAsciiLower, isAsciiUpper, isDigit, isOctDigit, isHexDigit :: Char -> Bool
isAscii c = c <= '\DEL'
isLatin1 c = c <= '\xff'
isAsciiLower c = 'a' <= c && c <= 'z'
isAsciiUpper c = 'A' <= c && c <= 'Z'
isDigit c = c <= '9' && '0' <= c
isOctDigit c = c <= '7' && '0' <= c
isHexDigit c = digitValue c < 16

-- | The value of a hexadecimal digit, or 16 for any other character.
digitValue :: Char -> Int
digitValue c
  | isDigit c = ord c - ord '0'
  | 'a' <= c && c <= 'f' = ord c - ord 'a' + 10
  | 'A' <= c && c <= 'F' = ord c - ord 'A' + 10
  | otherwise = 16

-- | The character for a digit from 0 to 15.
digitChar :: Int -> Char
digitChar n = intToChar (if n < 10 then ord '0' + n else ord 'a' + n - 10)

-- | The escape names of the characters from code 0 to the space.
controlNames :: [String]
controlNames =
  words "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI"
    ++ words "DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP"

-- | The characters that have an escape of one letter, each with its letter.
letterEscapes :: [(Char, Char)]
letterEscapes = zip "\a\b\f\n\r\t\v" "abfnrtv"

-- * Unicode classes

isSpace :: Char -> Bool
isSpace c
  | c <= ' ' = c == ' ' || ('\t' <= c && c <= '\r')
  | otherwise = not (isAscii c) && inCategories Space Space c

isUpper, isLower, isAlpha, isAlphaNum, isMark, isNumber, isPunctuation, isSymbol :: Char -> Bool
-- The commonest four look nothing up for ASCII.
isUpper c
  | isAscii c = isAsciiUpper c
  | otherwise = case generalCategory c of
      UppercaseLetter -> True
      TitlecaseLetter -> True
      _ -> False
isLower c = if isAscii c then isAsciiLower c else inCategories LowercaseLetter LowercaseLetter c
isAlpha c
  | isAscii c = isAsciiLower c || isAsciiUpper c
  | otherwise = inCategories UppercaseLetter OtherLetter c
isAlphaNum c
  | isAscii c = isAsciiLower c || isAsciiUpper c || isDigit c
  | otherwise = isAlpha c || isNumber c
isMark = inCategories NonSpacingMark EnclosingMark
isNumber = inCategories DecimalNumber OtherNumber
isPunctuation = inCategories ConnectorPunctuation OtherPunctuation
isSymbol = inCategories MathSymbol OtherSymbol

isSeparator, isControl, isPrint :: Char -> Bool
isSeparator = inCategories Space ParagraphSeparator
isControl c = c < ' ' || ('\DEL' <= c && c <= '\x9f')
isPrint = inCategories UppercaseLetter Space

-- * Lines and words

-- | A line is available before its end has been read, which interactive programs rely on.
lines :: String -> [String]
lines [] = []
lines text = let (line, later) = firstLine text in line : later
  where
    firstLine :: String -> (String, [String])
    firstLine [] = ([], [])
    firstLine ('\n' : rest) = ([], lines rest)
    firstLine (c : rest) = let (line, later) = firstLine rest in (c : line, later)

words :: String -> [String]
words [] = []
words (first : text)
  | isSpace first = words text
  | otherwise = let (word, later) = restOfWord text in (first : word) : later
  where
    restOfWord :: String -> (String, [String])
    restOfWord [] = ([], [])
    restOfWord (c : rest)
      | isSpace c = ([], words rest)
      | otherwise = let (word, later) = restOfWord rest in (c : word, later)

unlines :: [String] -> String
unlines [] = []
unlines (line : later) = line ++ '\n' : unlines later

unwords :: [String] -> String
unwords [] = []
unwords (first : later) = first ++ spaced later
  where
    spaced [] = []
    spaced (word : rest) = ' ' : word ++ spaced rest
