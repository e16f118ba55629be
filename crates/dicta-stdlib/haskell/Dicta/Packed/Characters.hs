-- | What the sequences of characters share: lines, words and numbers.
module Dicta.Packed.Characters where

import Data.Char (isDigit, isSpace)
import Dicta.Packed (Packed, Sequence)
import Dicta.Packed qualified as Packed
import Dicta.Packed.Slice
import Dicta.Prim.Bytes
import Prelude hiding (lines, unlines, unwords, words)

character :: Packed t => Char -> t
character c = Packed.fromSlices [oneByte (fromEnum c)]

lines :: Packed t => t -> [t]
lines = go
  where
    newline = character '\n'
    go text
      | Packed.null text = []
      | otherwise = case Packed.breakAt newline text of
          (line, rest) -> line : go (Packed.dropFront 1 rest)

words :: Sequence Char t => t -> [t]
words text
  | Packed.null start = []
  | otherwise = case Packed.span (not . isSpace) start of (word, rest) -> word : words rest
  where
    start = stripStart text

unlines, unwords :: Packed t => [t] -> t
unlines = mconcat . concatMap (\line -> [line, character '\n'])
unwords = Packed.intercalate (character ' ')

strip, stripStart, stripEnd :: Sequence Char t => t -> t
strip = stripEnd . stripStart
stripStart = Packed.dropWhile isSpace
stripEnd = Packed.dropWhileEnd isSpace

-- * Numbers

readInteger :: Sequence Char t => t -> Maybe (Integer, t)
readInteger text = case Packed.toSlices text of
  [] -> Nothing
  chunk : later -> case parseInteger chunk of
    Just (number, rest) | not (isEmpty rest) || null later ->
      let !others = Packed.fromSlices (rest : later) in Just (number, others)
    -- The sign or the digits reach the end of a lazy sequence's chunk.
    _ -> case Packed.span isDigit (Packed.dropFront 1 text) of
      (digits, rest) -> do
        let whole = joinSlices noBytes (takeBytes 1 chunk : Packed.toSlices digits)
        (number, _) <- parseInteger whole
        Just (number, rest)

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
    narrow = fromInteger number
