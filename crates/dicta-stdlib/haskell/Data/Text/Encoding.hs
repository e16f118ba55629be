-- | Conversions between strict bytes and strict @Text@.
module Data.Text.Encoding (module Data.Text.Encoding, module Dicta.Text.Streaming) where

import Data.ByteString.Builder (Builder, byteString)
import Data.ByteString.Builder.Prim (BoundedPrim, primMapByteStringBounded)
import Data.Text.Encoding.Error
import Data.Word (Word8)
import Dicta.ByteString (ByteString)
import Dicta.Encoding (ByteOrder (..), Scheme (..))
import Dicta.Text (Text)
import Dicta.Text.Encoding qualified as Shared
import Dicta.Text.Streaming
import Prelude (Either, (.))

-- * Decoding

decodeUtf8, decodeUtf8Lenient, decodeLatin1, decodeASCII :: ByteString -> Text
decodeUtf8 = decodeUtf8With strictDecode
decodeUtf8Lenient = decodeUtf8With lenientDecode
decodeLatin1 = Shared.decodeLatin1
decodeASCII = Shared.decodeASCII

decodeUtf8' :: ByteString -> Either UnicodeException Text
decodeUtf8' = Shared.tryDecodeUtf8

decodeUtf8With :: OnDecodeError -> ByteString -> Text
decodeUtf8With = Shared.decodeUtf8With

decodeUtf16LE, decodeUtf16BE, decodeUtf32LE, decodeUtf32BE :: ByteString -> Text
decodeUtf16LE = decodeUtf16LEWith strictDecode
decodeUtf16BE = decodeUtf16BEWith strictDecode
decodeUtf32LE = decodeUtf32LEWith strictDecode
decodeUtf32BE = decodeUtf32BEWith strictDecode

decodeUtf16LEWith, decodeUtf16BEWith, decodeUtf32LEWith, decodeUtf32BEWith ::
  OnDecodeError -> ByteString -> Text
decodeUtf16LEWith = Shared.decodeWide (Utf16 LittleEndian)
decodeUtf16BEWith = Shared.decodeWide (Utf16 BigEndian)
decodeUtf32LEWith = Shared.decodeWide (Utf32 LittleEndian)
decodeUtf32BEWith = Shared.decodeWide (Utf32 BigEndian)

-- * Encoding

encodeUtf8, encodeUtf16LE, encodeUtf16BE, encodeUtf32LE, encodeUtf32BE :: Text -> ByteString
encodeUtf8 = Shared.encodeUtf8
encodeUtf16LE = Shared.encodeWide (Utf16 LittleEndian)
encodeUtf16BE = Shared.encodeWide (Utf16 BigEndian)
encodeUtf32LE = Shared.encodeWide (Utf32 LittleEndian)
encodeUtf32BE = Shared.encodeWide (Utf32 BigEndian)

encodeUtf8Builder :: Text -> Builder
encodeUtf8Builder = byteString . encodeUtf8

encodeUtf8BuilderEscaped :: BoundedPrim Word8 -> Text -> Builder
encodeUtf8BuilderEscaped escape = primMapByteStringBounded (Shared.forAscii escape) . encodeUtf8
