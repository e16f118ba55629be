-- | Characters from their codes.
module GHC.Char (chr, eqChar, neChar) where

import Dicta.Enum (chr)

eqChar, neChar :: Char -> Char -> Bool
eqChar = (==)
neChar = (/=)
