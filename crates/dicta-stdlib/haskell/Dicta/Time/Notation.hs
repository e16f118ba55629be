-- | Written forms that can be both shown and read, and how to build them from parts.
module Dicta.Time.Notation where

import Control.Monad (guard, (>=>))
import Data.Char (isDigit)
import Data.Fixed
import Data.List (dropWhileEnd)
import Data.Maybe (fromMaybe)
import Data.Ratio ((%))
import Dicta.Time.Digits
import Text.ParserCombinators.ReadP

infixr 6 `andThen`

data Format t = Format {formatShowM :: t -> Maybe String, formatReadP :: ReadP t}

formatShow :: Format t -> t -> String
formatShow format = fromMaybe (errorWithoutStackTrace "formatShow: bad value") . formatShowM format

formatParseM :: MonadFail m => Format t -> String -> m t
formatParseM = parseWith . formatReadP

parseWith :: MonadFail m => ReadP t -> String -> m t
parseWith parser text = case [x | (x, "") <- readP_to_S parser text] of
  [x] -> pure x
  [] -> fail ("no parse of " ++ show text)
  _ -> fail ("multiple parses of " ++ show text)

-- | Takes how to make a value from what is written, and what to write for a value.
viaPartial :: (a -> Maybe b) -> (b -> Maybe a) -> Format a -> Format b
viaPartial make takeApart (Format write parser) =
  Format (takeApart >=> write) (valid (make <$> parser))

via :: (a -> b) -> (b -> a) -> Format a -> Format b
via make takeApart = viaPartial (Just . make) (Just . takeApart)

andThen :: Format a -> Format b -> Format (a, b)
andThen (Format write parser) (Format write' parser') =
  Format (\(x, y) -> liftA2 (++) (write x) (write' y)) (liftA2 (,) parser parser')

prefixed, suffixed :: String -> Format a -> Format a
prefixed mark (Format write parser) = Format (fmap (mark ++) . write) (string mark *> parser)
suffixed mark (Format write parser) = Format (fmap (++ mark) . write) (parser <* string mark)

-- * Numbers, given how many digits come before any point

unsigned, perhapsSigned, alwaysSigned :: Integral a => Int -> Format a
unsigned width = Format (\n -> zeroPadded width n <$ guard (n >= 0)) (digits width)
perhapsSigned width =
  Format (Just . zeroPadded width) (option id (negate <$ char '-') <*> digits width)
alwaysSigned width = Format write (((negate <$ char '-') +++ (id <$ char '+')) <*> digits width)
  where
    write n = Just (['+' | n >= 0] ++ zeroPadded width n)

-- | Writes at most so many places after the point.
twoDigitsAndFraction :: RealFrac a => Int -> Format a
twoDigitsAndFraction places = Format (Just . write) (liftA2 (+) (digits 2) (option 0 decimal))
  where
    write x =
      let (whole, part) = truncate (toRational x * 10 ^ places) `divMod` (10 ^ places :: Integer)
          shown = dropWhileEnd (== '0') (zeroPadded places part)
       in zeroPadded 2 whole ++ ['.' | not (null shown)] ++ shown
    decimal = char '.' *> fmap value (munch1 isDigit)
    value text = fromRational (read text % 10 ^ length text)

-- | A count and its unit's letter, or nothing for zero.
counted :: Char -> Format Pico
counted letter = Format write ((liftA2 (+) natural fraction <* char letter) <++ pure 0)
  where
    write x = (if x == 0 then "" else showFixed True x ++ [letter]) <$ guard (x >= 0)
