-- | What the sequences of characters share: lines, words and numbers.
module Dicta.Packed.Characters where

import Data.Char (isDigit, isSpace)
import Dicta.Packed (Packed, Sequence, readInteger)
import Dicta.Packed qualified as Packed
import Dicta.Packed.Slice
import Prelude hiding (lines, unlines, unwords)

character :: Packed t => Char -> t
character c = Packed.fromSlices [oneByte (fromEnum c)]

-- | What is left of a character once it has been stored in a byte.
lowByte :: Char -> Char
lowByte c = toEnum (fromEnum c `mod` 256)

-- | A step of a fold whose result passes through a byte.
bytewise :: (Char -> Char -> Char) -> Char -> Char -> Char
bytewise step one other = lowByte (step one other)

lines :: Packed t => t -> [t]
lines = go
  where
    newline = character '\n'
    go text
      | Packed.null text = []
      | otherwise = case Packed.breakAt newline text of
          (line, rest) -> line : go (Packed.dropFront 1 rest)

unlines, unwords :: Packed t => [t] -> t
unlines = mconcat . concatMap (\line -> [line, character '\n'])
unwords = Packed.intercalate (character ' ')

strip, stripStart, stripEnd :: Sequence Char t => t -> t
strip = stripEnd . stripStart
stripStart = Packed.dropWhile isSpace
stripEnd = Packed.dropWhileEnd isSpace

-- * Numbers

-- | Takes no sign.
readNatural :: (Sequence Char t, Num n) => t -> Maybe (n, t)
readNatural text = case Packed.uncons text of
  Just (first, _) | not (isDigit first) -> Nothing
  _ -> (\(number, rest) -> (fromInteger number, rest)) <$> readInteger text

-- | Both refuse a number that does not fit.
readSigned, readUnsigned :: (Sequence Char t, Integral n) => t -> Maybe (n, t)
readSigned text = readInteger text >>= fitting
readUnsigned text = readNatural text >>= fitting

fitting :: Integral n => (Integer, t) -> Maybe (n, t)
fitting (number, rest) = if toInteger narrow == number then Just (narrow, rest) else Nothing
  where
    !narrow = fromInteger number
