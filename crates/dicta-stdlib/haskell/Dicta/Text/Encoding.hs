-- | Conversions between bytes and @Text@, strict or lazy.
module Dicta.Text.Encoding where

import Control.DeepSeq (NFData, force)
import Data.ByteString.Builder.Prim (BoundedPrim, condB, liftFixedToBounded, word8)
import Data.Text.Encoding.Error
import Data.Word (Word8)
import Dicta.Encoding (ByteOrder (..), Scheme (Utf16, Utf32), bigEndianFirst, encodeChar, scalar)
import Dicta.Exception.Catch (try)
import Dicta.Packed (Packed, Sequence)
import Dicta.Packed qualified as Packed
import Dicta.Packed.Slice hiding (before)
import Dicta.Prim (evaluateIO, unsafePerformIO)
import Dicta.Prim.Bytes

-- * UTF-8

encodeUtf8 :: (Packed t, Packed b) => t -> b
encodeUtf8 = Packed.fromSlices . Packed.toSlices

-- | The valid UTF-8 for as much of the slice as can be judged, and the unfinished character.
decodeSome :: OnDecodeError -> Slice -> ([Slice], Slice)
decodeSome onError bytes = case validateUtf8 bytes of
  (valid, True) -> ([takeBytes valid bytes], dropBytes valid bytes)
  (valid, False) ->
    let (later, unfinished) = decodeSome onError (dropBytes (valid + 1) bytes)
     in (takeBytes valid bytes : substitute onError (byteAt bytes valid) ++ later, unfinished)

substitute :: OnDecodeError -> Int -> [Slice]
substitute onError byte = case onError reason (Just (fromIntegral byte)) of
  Just c -> [encodeElement @Utf8 c]
  Nothing -> []
  where
    reason = "Data.Text.Encoding: Invalid UTF-8 stream"

decodeUtf8With :: (Packed b, Packed t) => OnDecodeError -> b -> t
decodeUtf8With onError = Packed.fromSlices . go noBytes . Packed.toSlices
  where
    go held [] = concatMap (substitute onError . byteAt held) [0 .. byteLength held - 1]
    go held (chunk : rest) = case decodeSome onError (held `before` chunk) of
      (decoded, unfinished) -> decoded ++ go unfinished rest
    held `before` chunk = if isEmpty held then chunk else appendSlices held chunk

tryDecodeUtf8 :: (Packed b, Packed t, NFData t) => b -> Either UnicodeException t
tryDecodeUtf8 = unsafePerformIO . try . evaluateIO . force . decodeUtf8With strictDecode

-- * Other encodings

decodeLatin1 :: (Sequence Char b, Sequence Char t) => b -> t
decodeLatin1 = Packed.pack @Char . Packed.unpack

decodeASCII :: (Sequence Word8 b, Packed t) => b -> t
decodeASCII bytes = case Packed.findIndex (>= (0x80 :: Word8)) bytes of
  Nothing -> encodeUtf8 bytes
  Just position ->
    error . concat $
      [ "decodeASCII: detected non-ASCII codepoint "
      , foldMap (show @Word8) (Packed.lookUp bytes position)
      , " at position "
      , show position
      ]

encodeWide :: (Sequence Char t, Sequence Char b) => Scheme -> t -> b
encodeWide scheme = Packed.pack . concatMap (encodeChar scheme) . Packed.unpack

-- | Decodes UTF-16 or UTF-32. After an error it goes on at the next byte.
decodeWide :: (Sequence Word8 b, Sequence Char t) => Scheme -> OnDecodeError -> b -> t
decodeWide scheme onError = Packed.pack . go . Packed.unpack
  where
    go :: [Word8] -> String
    go [] = []
    go bytes = case next bytes of
      Just (c, rest) -> c : go rest
      Nothing -> maybe id (:) (onError reason Nothing) (go (drop 1 bytes))
    next bytes = do
      (first, rest) <- unit bytes
      case (scalar first, unit rest) of
        (Just c, _) -> Just (c, rest)
        (_, Just (second, later))
          | width == 2, first < 0xdc00, 0xdc00 <= second, second < 0xe000 ->
              Just (toEnum (0x10000 + (first - 0xd800) * 0x400 + second - 0xdc00), later)
        _ -> Nothing
    unit :: [Word8] -> Maybe (Int, [Word8])
    unit bytes = case splitAt width bytes of
      (some, rest)
        | length some < width -> Nothing
        | otherwise -> Just (foldl' addByte 0 (bigEndianFirst order some), rest)
    addByte :: Int -> Word8 -> Int
    addByte high byte = 256 * high + fromIntegral byte
    (width, order) = case scheme of
      Utf16 chosen -> (2, chosen)
      Utf32 chosen -> (4, chosen)
      _ -> (1 :: Int, BigEndian)
    bits = show (8 * width)
    end = if order == BigEndian then "BE" else "LE"
    reason =
      concat ["Data.Text.Internal.Encoding.Fusion.streamUtf", bits, end, ": Invalid UTF-"]
        ++ concat [bits, end, " stream"]

-- | Leaves the bytes of wider characters as they are.
forAscii :: BoundedPrim Word8 -> BoundedPrim Word8
forAscii escape = condB (< 0x80) escape (liftFixedToBounded word8)
