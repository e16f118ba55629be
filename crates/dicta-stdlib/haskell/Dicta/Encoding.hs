{-# LANGUAGE NoImplicitPrelude #-}

-- | Text encodings and line endings, for the handles that depart from UTF-8 with plain line feeds.
module Dicta.Encoding where

import Dicta.Base
import Dicta.Char
import Dicta.Enum
import Dicta.Foldable
import Dicta.List
import Dicta.Monad
import Dicta.Read
import Dicta.Real
import Dicta.Show

-- * Line endings

data Newline = LF | CRLF
  deriving (Eq, Ord, Show, Read)

data NewlineMode = NewlineMode {inputNL :: Newline, outputNL :: Newline}
  deriving (Eq, Ord, Show, Read)

nativeNewline :: Newline
nativeNewline = LF

noNewlineTranslation, universalNewlineMode, nativeNewlineMode :: NewlineMode
noNewlineTranslation = NewlineMode LF LF
universalNewlineMode = NewlineMode CRLF nativeNewline
nativeNewlineMode = NewlineMode nativeNewline nativeNewline

expandNewlines :: Newline -> String -> String
expandNewlines LF text = text
expandNewlines CRLF text = concatMap (\c -> if c == '\n' then "\r\n" else [c]) text

-- * Encodings

data TextEncoding = TextEncoding {encodingName :: String, scheme :: Scheme, marking :: Marking}

data Scheme = Utf8 | Bytes | Utf16 ByteOrder | Utf32 ByteOrder
  deriving (Eq)

data ByteOrder = BigEndian | LittleEndian
  deriving (Eq)

-- | Whether a byte order mark is written at the start, and skipped there.
data Marking = Marked | Unmarked
  deriving (Eq)

instance Show TextEncoding where
  show = encodingName

utf8, utf8_bom, latin1, char8, utf16, utf16be, utf16le, utf32, utf32be, utf32le :: TextEncoding
utf8 = TextEncoding "UTF-8" Utf8 Unmarked
utf8_bom = TextEncoding "UTF-8BOM" Utf8 Marked
latin1 = TextEncoding "ISO-8859-1" Bytes Unmarked
char8 = latin1
utf16 = TextEncoding "UTF-16" (Utf16 BigEndian) Marked
utf16be = TextEncoding "UTF-16BE" (Utf16 BigEndian) Unmarked
utf16le = TextEncoding "UTF16-LE" (Utf16 LittleEndian) Unmarked
utf32 = TextEncoding "UTF-32" (Utf32 BigEndian) Marked
utf32be = TextEncoding "UTF-32BE" (Utf32 BigEndian) Unmarked
utf32le = TextEncoding "UTF-32LE" (Utf32 LittleEndian) Unmarked

byteOrderMark :: Char
byteOrderMark = '\xfeff'

-- | What to hand to the evaluator for one character. It does UTF-8 itself, and otherwise takes bytes.
encodeChar :: Scheme -> Char -> String
encodeChar (Utf16 order) c
  | ord c < 0x10000 = unitToBytes order 2 (ord c)
  | otherwise = concatMap (unitToBytes order 2) [0xd800 + high, 0xdc00 + low]
  where
    (high, low) = (ord c - 0x10000) `quotRem` 0x400
encodeChar (Utf32 order) c = unitToBytes order 4 (ord c)
encodeChar _ c = [c]

unitToBytes :: ByteOrder -> Int -> Int -> String
unitToBytes order size unit = bigEndianFirst order (reverse (take size lowFirst))
  where
    lowFirst = map (\n -> chr (n `rem` 256)) (iterate (`quot` 256) unit)

-- | Reads one character, given how to read what the evaluator delivers. 'Nothing' stands for a malformed one.
decodeChar :: Monad m => Scheme -> m Char -> m (Maybe Char)
decodeChar (Utf16 order) byte = do
  first <- readUnit order 2 byte
  if first < 0xd800 || first >= 0xdc00
    then pure (scalar first)
    else do
      second <- readUnit order 2 byte
      let code = 0x10000 + (first - 0xd800) * 0x400 + second - 0xdc00
      pure (guard (0xdc00 <= second && second < 0xe000) >> scalar code)
decodeChar (Utf32 order) byte = scalar <$> readUnit order 4 byte
decodeChar _ character = Just <$> character

readUnit :: Monad m => ByteOrder -> Int -> m Char -> m Int
readUnit order size byte = foldl' (\acc c -> acc * 256 + ord c) 0 . bigEndianFirst order <$> bytes
  where
    bytes = foldr (liftA2 (:)) (pure []) (replicate size byte)

-- | Its own inverse.
bigEndianFirst :: ByteOrder -> [a] -> [a]
bigEndianFirst BigEndian = id
bigEndianFirst LittleEndian = reverse

scalar :: Int -> Maybe Char
scalar code = chr code <$ guard (code < 0xd800 || (0xe000 <= code && code <= ord maxBound))

-- | The little-endian form of a scheme, which a reversed byte order mark calls for.
littleEndian :: Scheme -> Scheme
littleEndian (Utf16 _) = Utf16 LittleEndian
littleEndian (Utf32 _) = Utf32 LittleEndian
littleEndian other = other
