-- | Writing and reading numbers in chosen bases and formats.
module Numeric
  ( showSigned, showIntAtBase, showInt, showBin, showHex, showOct
  , showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt, showFloat, showHFloat
  , floatToDigits
  , readSigned, readInt, readBin, readDec, readOct, readHex, readFloat, lexDigits
  , fromRat, Floating (..)
  ) where

import Dicta.Char
import Dicta.Float
import Dicta.Lex
import Dicta.Numeric.Format
import Dicta.Prim.Integer (bitLengthInteger)
import Dicta.ReadP (readP_to_S)
import Dicta.Real (denominator, numerator)

-- * Writing whole numbers

showSigned :: Real a => (a -> ShowS) -> Int -> a -> ShowS
showSigned showMagnitude context x
  | x < 0 = showParen (context > 6) (showChar '-' . showMagnitude (negate x))
  | otherwise = showMagnitude x

showIntAtBase :: Integral a => a -> (Int -> Char) -> a -> ShowS
showIntAtBase base digit number
  | base <= 1 = refuse "unsupported base " base
  | number < 0 = refuse "negative number " number
  | otherwise = go number
  where
    go n rest =
      let (higher, lowest) = quotRem n base
          !c = digit (fromIntegral lowest)
       in if higher == 0 then c : rest else go higher (c : rest)
    refuse what n =
      errorWithoutStackTrace $
        "GHC.Internal.Numeric.showIntAtBase: applied to " ++ what ++ show (toInteger n)

showInt :: Integral a => a -> ShowS
showInt n
  | n < 0 = errorWithoutStackTrace "GHC.Internal.Numeric.showInt: can't show negative numbers"
  | otherwise = shows (toInteger n)

showBin, showOct, showHex :: Integral a => a -> ShowS
showBin = showIntAtBase 2 digitChar
showOct = showIntAtBase 8 digitChar
showHex = showIntAtBase 16 digitChar

-- * Reading

readSigned :: Real a => ReadS a -> ReadS a
readSigned readMagnitude = readParen False (\input -> unsigned input ++ negative input)
  where
    unsigned input = [(x, rest) | (text, rest) <- lex input, (x, "") <- readMagnitude text]
    negative input = [(negate x, rest) | ("-", after) <- lex input, (x, rest) <- unsigned after]

-- | Takes the base, what counts as a digit, and the value of a digit.
readInt :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readInt base accepted value input = case span accepted input of
  ([], _) -> []
  (digits, rest) -> [(foldl' (\acc c -> acc * base + fromIntegral (value c)) 0 digits, rest)]

readBin, readDec, readOct, readHex :: (Eq a, Num a) => ReadS a
readBin = readInt 2 (`elem` "01") digitValue
readDec = readInt 10 isDigit digitValue
readOct = readInt 8 isOctDigit digitValue
readHex = readInt 16 isHexDigit digitValue

readFloat :: RealFrac a => ReadS a
readFloat input =
  [ (fromRational (numberToRational number), rest)
  | (Number number, rest) <- readP_to_S lexeme input
  ]

lexDigits :: ReadS String
lexDigits input = [split | split@(_ : _, _) <- [span isDigit input]]

-- | The floating-point number nearest to a ratio, computed with the methods of 'RealFloat' alone.
fromRat :: forall a. RealFloat a => Rational -> a
fromRat ratio = case compare ratio 0 of
  LT -> negate (fromRat (negate ratio))
  EQ -> encodeFloat 0 0
  GT -> encodeFloat (round (scaled power)) power
  where
    radix = fromInteger (floatRadix (0 :: a)) :: Rational
    digits = floatDigits (0 :: a)
    lowest = fst (floatRange (0 :: a)) - digits
    scaled p = ratio / radix ^^ p
    -- The lengths in bits give a start just below the least exponent at which the mantissa fits.
    bits = bitLengthInteger (numerator ratio) - bitLengthInteger (denominator ratio) - 1
    estimate = floor (fromIntegral bits / logBase 2 (fromRational radix) :: Double) - digits
    power = until (\p -> scaled p < radix ^ digits) (+ 1) (max lowest estimate)
