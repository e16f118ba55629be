-- | Writing floating-point numbers to a chosen precision.
module Dicta.Numeric.Format
  ( showFloat, showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt, showHFloat
  , floatToDigits
  ) where

import Dicta.Char (digitChar)
import Dicta.Lex (digitsValue)
import Dicta.Prim.Float
import Dicta.Real ((%))
import Dicta.Show

-- | The number @0.digits * 10 ^ power@.
type Decimal = ([Int], Int)

-- | Whether to write the point when no digit follows it.
data Point = OmitBarePoint | KeepBarePoint

showFloat :: RealFloat a => a -> ShowS
showFloat = showGFloat Nothing

-- These take the number of digits after the point, or 'Nothing' for as many as are needed.
showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt ::
  RealFloat a => Maybe Int -> a -> ShowS
showEFloat = decimally . scientific
showFFloat = decimally . fixed OmitBarePoint
showGFloat = decimally . general OmitBarePoint
showFFloatAlt = decimally . fixed KeepBarePoint
showGFloatAlt = decimally . general KeepBarePoint

decimally :: RealFloat a => (Decimal -> ShowS) -> a -> ShowS
decimally layOut = withSign (layOut . floatToDigits 10)

-- | Deals with the sign, NaN and the infinities, and passes any other magnitude on.
withSign :: RealFloat a => (a -> ShowS) -> a -> ShowS
withSign showMagnitude x
  | isNaN x = showString "NaN"
  | x < 0 || isNegativeZero x = showChar '-' . withSign showMagnitude (negate x)
  | isInfinite x = showString "Infinity"
  | otherwise = showMagnitude x

general :: Point -> Maybe Int -> Decimal -> ShowS
general point places number =
  if suitsFixed number then fixed point places number else scientific places number

fixed :: Point -> Maybe Int -> Decimal -> ShowS
fixed _ Nothing number = showsFixed number
fixed point (Just wanted) (digits, power) = showString whole . case (fraction, point) of
  ("", OmitBarePoint) -> id
  _ -> showChar '.' . showString fraction
  where
    places = max 0 wanted
    rounded = padded (places + 1) (show (leadingDigits (power + places) digits))
    (whole, fraction) = splitAt (length rounded - places) rounded

scientific :: Maybe Int -> Decimal -> ShowS
scientific Nothing number = showsScientific number
scientific (Just wanted) (digits, power) =
  showString leading . fraction . showChar 'e' . shows shownPower
  where
    places = max 0 wanted
    rounded = padded (places + 1) (show (leadingDigits (places + 1) digits))
    (leading, rest) = splitAt 1 rounded
    fraction = if places == 0 then id else showChar '.' . showString (take places rest)
    -- Rounding up may have made the number one digit longer.
    shownPower = if digits == [0] then 0 else power - 1 + length rest - places

-- | The first so many digits as a whole number, with a half rounded to the even neighbour.
leadingDigits :: Int -> [Int] -> Integer
leadingDigits count digits
  | excess <= 0 = digitsValue 10 digits * 10 ^ negate excess
  | otherwise = round (digitsValue 10 digits % 10 ^ excess)
  where
    excess = length digits - count

padded :: Int -> String -> String
padded size text = replicate (size - length text) '0' ++ text

showHFloat :: RealFloat a => a -> ShowS
showHFloat = withSign $ \x -> case floatToDigits 2 x of
  (1 : bits, power) -> showString "0x1" . fraction bits . showChar 'p' . shows (power - 1)
  _ -> showString "0x0p+0"
  where
    fraction bits = if all (== 0) bits then id else showChar '.' . showString (nibbles bits)
    nibbles [] = []
    nibbles bits =
      digitChar (fromInteger (digitsValue 2 (take 4 (bits ++ repeat 0)))) : nibbles (drop 4 bits)

-- | The fewest digits in a base that identify a number that is not negative, and the power of the
-- base by which @0.digits@ must be multiplied.
floatToDigits :: RealFloat a => Integer -> a -> ([Int], Int)
floatToDigits base x
  | x == 0 = ([0], 0)
  | format == (10, 2, 53, (-1021, 1024)) = digitsOfDouble (uncurry encodeFloat (decodeFloat x))
  | format == (10, 2, 24, (-125, 128)) = digitsOfFloat (uncurry encodeFloat (decodeFloat x))
  | otherwise = shortestWithin (fromInteger base) (roundingInterval x)
  where
    format = (base, floatRadix x, floatDigits x, floatRange x)

-- | A positive number's value, and how far below and above it the numbers lie that round to it.
roundingInterval :: RealFloat a => a -> (Rational, Rational, Rational)
roundingInterval x = (toRational x, if startsBinade then gap / radix / 2 else gap / 2, gap / 2)
  where
    (mantissa, power) = decodeFloat x
    radix = fromInteger (floatRadix x)
    lowest = fst (floatRange x) - floatDigits x
    gap = radix ^^ max lowest power
    startsBinade = power > lowest && mantissa == floatRadix x ^ (floatDigits x - 1)

shortestWithin :: Rational -> (Rational, Rational, Rational) -> ([Int], Int)
shortestWithin base (value, below, above) =
  (generate (value / unit) (below / unit) (above / unit), power)
  where
    fits p = value + above <= base ^^ p
    power = until (not . fits . subtract 1) (subtract 1) (until fits (+ 1) 0) :: Int
    unit = base ^^ power

    generate :: Rational -> Rational -> Rational -> [Int]
    generate remainder under over = case (rest < under * base, rest + over * base > 1) of
      (False, False) -> digit : generate rest (under * base) (over * base)
      (True, False) -> [digit]
      (False, True) -> [digit + 1]
      (True, True) -> [if rest * 2 < 1 then digit else digit + 1]
      where
        (digit, rest) = properFraction (remainder * base)
