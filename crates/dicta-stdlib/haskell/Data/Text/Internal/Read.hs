-- | The values of digits, which are trusted to be digits.
module Data.Text.Internal.Read (IReader, digitToInt, hexDigitToInt) where

import Data.Char (isDigit, ord, toLower)

type IReader t a = t -> Either String (a, t)

digitToInt, hexDigitToInt :: Char -> Int
digitToInt c = ord c - ord '0'
hexDigitToInt c = if isDigit c then digitToInt c else ord (toLower c) - ord 'a' + 10
