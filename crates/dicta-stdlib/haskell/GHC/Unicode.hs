-- | The classes and cases of characters.
module GHC.Unicode (module Data.Char, unicodeVersion) where

import Data.Char hiding
  ( Char, chr, digitToInt, intToDigit, isLetter, isMark, isNumber, isSeparator, lexLitChar, ord
  , readLitChar, showLitChar
  )
import Data.Version

unicodeVersion :: Version
unicodeVersion = makeVersion [15, 1, 0]
