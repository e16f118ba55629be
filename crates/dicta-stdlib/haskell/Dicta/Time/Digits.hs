-- | The numbers in dates and times, as they are written and read.
module Dicta.Time.Digits where

import Data.Char (isDigit)
import Data.Fixed
import Text.ParserCombinators.ReadP

-- | Pads the digits to a width, after any sign.
padded :: Integral a => Char -> Int -> a -> String
padded filler width n = ['-' | n < 0] ++ replicate (width - length text) filler ++ text
  where
    text = show (abs (toInteger n))

zeroPadded :: Integral a => Int -> a -> String
zeroPadded = padded '0'

-- | Two digits, and a fraction if there is one.
showSeconds :: Pico -> String
showSeconds x
  | x < 0 = '-' : showSeconds (negate x)
  | otherwise = ['0' | x < 10] ++ showFixed True x

clip :: Ord a => a -> a -> a -> a
clip low high = max low . min high

isBetween :: Ord a => a -> a -> a -> Bool
isBetween low high x = low <= x && x <= high

-- * Reading

digits :: Num a => Int -> ReadP a
digits width = fromInteger . read <$> count (max 1 width) (satisfy isDigit)

natural :: Num a => ReadP a
natural = fromInteger . read <$> munch1 isDigit

signed :: Num a => ReadP a -> ReadP a
signed magnitude = ((negate <$ char '-') <++ (id <$ char '+') <++ pure id) <*> magnitude

-- | A point and its digits, or nothing.
fraction :: ReadP Pico
fraction = (char '.' *> fmap decimals (munch isDigit)) <++ pure 0

-- | The value of the digits after a point.
decimals :: String -> Pico
decimals text = MkFixed (read (take 12 (text ++ repeat '0')))

valid :: ReadP (Maybe a) -> ReadP a
valid parser = parser >>= maybe pfail pure

-- | A 'readsPrec' that allows spaces and parentheses in front.
readsWith :: ReadP a -> Int -> ReadS a
readsWith parser _ = readParen False (readP_to_S (skipSpaces *> parser))
