-- | Formatting one value as a field of a @printf@ template asks.
module Dicta.Printf.Field
  ( FieldFormatter, FieldFormat (..), FormatAdjustment (..), FormatSign (..), vFmt, IsChar (..)
  , formatString, formatChar, formatInt, formatInteger, formatRealFloat
  , errorBadFormat, errorShortFormat, errorMissingArgument, errorBadArgument, perror
  ) where

import Data.Char
import Numeric

type FieldFormatter = FieldFormat -> ShowS

data FieldFormat = FieldFormat
  { fmtWidth :: Maybe Int
  , fmtPrecision :: Maybe Int
  , fmtAdjust :: Maybe FormatAdjustment
  , fmtSign :: Maybe FormatSign
  , fmtAlternate :: Bool
  , fmtModifiers :: String
  , fmtChar :: Char
  }

data FormatAdjustment = LeftAdjust | ZeroPad

data FormatSign = SignPlus | SignSpace

class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c

instance IsChar Char where
  toChar = id
  fromChar = id

-- | Says which conversion @%v@ stands for.
vFmt :: Char -> FieldFormat -> FieldFormat
vFmt usual field = if fmtChar field == 'v' then field {fmtChar = usual} else field

-- * Layout

-- | Pads to the width. Zeros go between the prefix and the body.
layOut :: FieldFormat -> String -> String -> ShowS
layOut field prefix body = showString $ case fmtAdjust field of
  Nothing -> padding ' ' ++ prefix ++ body
  Just ZeroPad -> prefix ++ padding '0' ++ body
  Just LeftAdjust -> prefix ++ body ++ padding ' '
  where
    padding = replicate (maybe 0 (\width -> width - length prefix - length body) (fmtWidth field))

-- | Lays out a number that may start with a minus sign.
layOutSigned :: FieldFormat -> String -> ShowS
layOutSigned field ('-' : magnitude) = layOut field "-" magnitude
layOutSigned field magnitude = layOut field sign magnitude
  where
    sign = case fmtSign field of
      Nothing -> ""
      Just SignPlus -> "+"
      Just SignSpace -> " "

-- * Values

formatString :: IsChar a => [a] -> FieldFormatter
formatString text field = case fmtChar (vFmt 's' field) of
  's' -> layOut field "" (maybe id take (fmtPrecision field) (map toChar text))
  other -> errorBadFormat other

formatChar :: Char -> FieldFormatter
formatChar c = formatWhole (Just 0) (toInteger (ord c)) . vFmt 'c'

formatInt :: (Integral a, Bounded a) => a -> FieldFormatter
formatInt n = formatWhole (Just (toInteger (minBound `asTypeOf` n))) (toInteger n)

formatInteger :: Integer -> FieldFormatter
formatInteger = formatWhole Nothing

-- | Takes the least value of the type, which tells how a negative number looks without its sign.
formatWhole :: Maybe Integer -> Integer -> FieldFormatter
formatWhole typeLeast n given = case fmtChar field of
  'd' -> signed
  'i' -> signed
  'u' -> layOut field "" (unsigned 10)
  'b' -> layOut field (marker "0b") (unsigned 2)
  'o' -> layOut field (if take 1 (unsigned 8) == "0" then "" else marker "0") (unsigned 8)
  'x' -> layOut field (marker "0x") (unsigned 16)
  'X' -> layOut field (marker "0X") (map toUpper (unsigned 16))
  'c' ->
    if isCharacter then layOut field "" [chr (fromInteger n)] else perror "illegal char conversion"
  other -> errorBadFormat other
  where
    -- A precision already says how many zeros to write.
    field = vFmt 'd' $ case (fmtPrecision given, fmtAdjust given) of
      (Just _, Just ZeroPad) -> given {fmtAdjust = Nothing}
      _ -> given
    signed = layOutSigned field (['-' | n < 0] ++ toPrecision (show (abs n)))
    unsigned base = toPrecision (showIntAtBase base intToDigit wrapped "")
    wrapped
      | n >= 0 = n
      | otherwise =
          maybe errorBadArgument (\low -> n - 2 * low) (leastFor (fmtModifiers field) typeLeast)
    marker text = if fmtAlternate field && n /= 0 then text else ""
    isCharacter =
      0 <= n && n <= toInteger (ord maxBound) && null (fmtPrecision field)
        && null (fmtModifiers field)
    toPrecision digits = case fmtPrecision field of
      Nothing -> digits
      Just 0 | digits == "0" -> ""
      Just size -> replicate (size - length digits) '0' ++ digits

-- | A size modifier overrides the type's own least value.
leastFor :: String -> Maybe Integer -> Maybe Integer
leastFor "" typeLeast = typeLeast
leastFor modifiers _ =
  case lookup modifiers [("hh", 8), ("h", 16), ("l", 32), ("ll", 64), ("L", 64)] of
  Just bits -> Just (negate (2 ^ (bits - 1 :: Int)))
  Nothing -> perror "unknown format modifier"

formatRealFloat :: RealFloat a => a -> FieldFormatter
formatRealFloat x field = case toLower conversion of
  'e' -> using showEFloat
  'f' -> using (if fmtAlternate field then showFFloatAlt else showFFloat)
  'g' -> using (if fmtAlternate field then showGFloatAlt else showGFloat)
  _ -> errorBadFormat conversion
  where
    conversion = fmtChar (vFmt 'g' field)
    using style = layOutSigned field (inCase (style (fmtPrecision field) x ""))
    inCase = if isUpper conversion then map toUpper else id

-- * Errors

perror :: String -> a
perror message = errorWithoutStackTrace ("printf: " ++ message)

errorBadFormat :: Char -> a
errorBadFormat conversion = perror ("bad formatting char " ++ show conversion)

errorShortFormat, errorMissingArgument, errorBadArgument :: a
errorShortFormat = perror "formatting string ended prematurely"
errorMissingArgument = perror "argument list ended prematurely"
errorBadArgument = perror "bad argument"
