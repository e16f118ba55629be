-- | Whole numbers as text.
module Data.Text.Lazy.Builder.Int (decimal, hexadecimal) where

import Data.Text.Lazy.Builder
import Dicta.Prim.Bytes (decimalSlice)
import Dicta.Text (fromSlice)
import Numeric (showHex)

decimal, hexadecimal :: Integral a => a -> Builder
decimal = fromText . fromSlice . decimalSlice . toInteger
hexadecimal n
  | n < 0 = error "Data.Text.Lazy.Builder.Int.hexadecimal: applied to negative number"
  | otherwise = fromString (showHex (toInteger n) "")
