{-# LANGUAGE DerivingStrategies #-}

-- | Decoding bytes that arrive in parts, or of which only the start may be valid.
module Dicta.Text.Streaming
  ( Decoding (..), streamDecodeUtf8, streamDecodeUtf8With, decodeASCII', decodeASCIIPrefix
  , Utf8State, startUtf8State, validateUtf8Chunk, validateUtf8More, decodeUtf8Chunk, decodeUtf8More
  , StrictTextBuilder, StrictBuilder, strictBuilderToText, textToStrictBuilder
  ) where

import Data.Text.Encoding.Error
import Data.Word (Word8)
import Dicta.ByteString (ByteString, fromSlice, toSlice)
import Dicta.Packed qualified as Packed
import Dicta.Packed.Builder
import Dicta.Prim.Bytes (validateUtf8)
import Dicta.Text (Text)
import Dicta.Text.Encoding

-- | What has been decoded, the bytes of an unfinished character, and how to go on.
data Decoding = Some !Text !ByteString (ByteString -> Decoding)

instance Show Decoding where
  showsPrec context (Some text held _) =
    showParen (context > 10) $
      showString "Some " . showsPrec 11 text . showChar ' ' . showsPrec 11 held . showString " _"

streamDecodeUtf8 :: ByteString -> Decoding
streamDecodeUtf8 = streamDecodeUtf8With strictDecode

streamDecodeUtf8With :: OnDecodeError -> ByteString -> Decoding
streamDecodeUtf8With onError bytes = Some (Packed.fromSlices decoded) held continue
  where
    (decoded, unfinished) = decodeSome onError (toSlice bytes)
    held = fromSlice unfinished
    continue more = streamDecodeUtf8With onError (held <> more)

decodeASCIIPrefix :: ByteString -> (Text, ByteString)
decodeASCIIPrefix bytes = case Packed.span (< (0x80 :: Word8)) bytes of
  (ascii, rest) -> (encodeUtf8 ascii, rest)

decodeASCII' :: ByteString -> Maybe Text
decodeASCII' bytes = case decodeASCIIPrefix bytes of
  (text, rest) -> if Packed.null rest then Just text else Nothing

-- * Step by step

-- | The bytes of an unfinished character.
newtype Utf8State = Utf8State ByteString
  deriving (Eq, Show)

startUtf8State :: Utf8State
startUtf8State = Utf8State mempty

validateUtf8Chunk :: ByteString -> (Int, Maybe Utf8State)
validateUtf8Chunk = validateUtf8More startUtf8State

-- | The count is negative while the character that an earlier part began is still unfinished.
validateUtf8More :: Utf8State -> ByteString -> (Int, Maybe Utf8State)
validateUtf8More (Utf8State held) more = (valid - Packed.size held, state)
  where
    bytes = held <> more
    (valid, mayContinue) = validateUtf8 (toSlice bytes)
    state = if mayContinue then Just (Utf8State (Packed.dropFront valid bytes)) else Nothing

decodeUtf8Chunk :: ByteString -> (StrictTextBuilder, ByteString, Maybe Utf8State)
decodeUtf8Chunk = decodeUtf8More startUtf8State

decodeUtf8More :: Utf8State -> ByteString -> (StrictTextBuilder, ByteString, Maybe Utf8State)
decodeUtf8More old@(Utf8State held) more
  | valid <= 0 = (mempty, more, new)
  | otherwise = (StrictTextBuilder (piecesOf (held <> front)), rest, new)
  where
    (valid, new) = validateUtf8More old more
    (front, rest) = Packed.splitAt valid more

newtype StrictTextBuilder = StrictTextBuilder Pieces
  deriving newtype (Semigroup, Monoid)

type StrictBuilder = StrictTextBuilder

strictBuilderToText :: StrictTextBuilder -> Text
strictBuilderToText (StrictTextBuilder pieces) = assemble pieces

textToStrictBuilder :: Text -> StrictTextBuilder
textToStrictBuilder = StrictTextBuilder . piecesOf
