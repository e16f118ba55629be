-- | The 'Show' class, and help with writing its instances.
module GHC.Show
  ( Show (..), ShowS, shows, showChar, showString, showParen, showList__, showSpace
  , showCommaSpace, showLitChar, showLitString, showMultiLineString, protectEsc, intToDigit
  , showSignedInt, appPrec, appPrec1, asciiTab
  ) where

import Data.Char (intToDigit)
import Dicta.Char (controlNames)
import Dicta.Show

-- | The precedence of application, and that of an argument.
appPrec, appPrec1 :: Int
appPrec = 10
appPrec1 = 11

showList__ :: (a -> ShowS) -> [a] -> ShowS
showList__ = showListWith

showSpace, showCommaSpace :: ShowS
showSpace = showChar ' '
showCommaSpace = showString ", "

showSignedInt :: Int -> Int -> ShowS
showSignedInt = showsPrec

-- | A string as it is written between quotes.
showLitString :: String -> ShowS
showLitString text rest = foldr escaped rest text
  where
    escaped '"' = showString "\\\""
    escaped c = showLitChar c

-- | The lines of a literal that has a gap after each line break.
showMultiLineString :: String -> [String]
showMultiLineString = go '"'
  where
    go opener text = case break (== '\n') text of
      (line, _ : rest@(_ : _)) -> (opener : showLitString line "\\n\\") : go '\\' rest
      _ -> [opener : showLitString text "\""]

-- | Puts an empty escape after an escape, if the next character would continue it.
protectEsc :: (Char -> Bool) -> ShowS -> ShowS
protectEsc continues escape rest =
  escape (if any continues (take 1 rest) then "\\&" ++ rest else rest)

asciiTab :: [String]
asciiTab = controlNames
