-- | Reading numbers from the start of a @Text@, strict or lazy.
module Dicta.Text.Read where

import Data.Char (digitToInt, isDigit, isHexDigit)
import Data.Maybe (fromMaybe)
import Data.Ratio ((%))
import Dicta.Packed (Sequence, readInteger)
import Dicta.Packed qualified as Packed

type Reader t a = t -> Either String (a, t)

decimal :: (Sequence Char t, Num a) => Reader t a
decimal text = case (Packed.uncons text, readInteger text) of
  (Just (first, _), Just (number, rest)) | isDigit first -> Right (fromInteger number, rest)
  _ -> Left "input does not start with a digit"

hexadecimal :: (Sequence Char t, Num a) => Reader t a
hexadecimal text
  | Packed.null digits = Left "input does not start with a hexadecimal digit"
  | otherwise = Right (Packed.foldl' (\high c -> 16 * high + value c) 0 digits, rest)
  where
    isPrefixed = Packed.unpack (Packed.takeFront 2 text) `elem` ["0x", "0X"]
    (digits, rest) = Packed.span isHexDigit (if isPrefixed then Packed.dropFront 2 text else text)
    value = fromIntegral . digitToInt

signed :: (Sequence Char t, Num a) => Reader t a -> Reader t a
signed unsigned text = case Packed.uncons text of
  Just ('-', rest) -> (\(number, later) -> (negate number, later)) <$> unsigned rest
  Just ('+', rest) -> unsigned rest
  _ -> unsigned text

-- | A dot or an exponent that no digit follows is left unread.
rational :: forall t a. (Sequence Char t, Fractional a) => Reader t a
rational = signed $ \text -> do
  (whole, afterWhole) <- decimal text
  let (fraction, afterFraction) = orNothing afterWhole (following "." digitsAfterDot afterWhole)
      (power, rest) = orNothing afterFraction (following "eE" (signed decimal) afterFraction)
  Right (fromRational (fromInteger whole + fraction) * 10 ^^ (power :: Int), rest)
  where
    following :: String -> Reader t b -> t -> Maybe (b, t)
    following marks reader text = do
      (mark, rest) <- Packed.uncons text
      if mark `elem` marks then either (const Nothing) Just (reader rest) else Nothing
    orNothing :: Num b => t -> Maybe (b, t) -> (b, t)
    orNothing text = fromMaybe (0, text)
    digitsAfterDot :: Reader t Rational
    digitsAfterDot text = do
      (number, rest) <- decimal text
      Right (number % 10 ^ Packed.size (Packed.takeWhile isDigit text), rest)

double :: Sequence Char t => Reader t Double
double = rational
