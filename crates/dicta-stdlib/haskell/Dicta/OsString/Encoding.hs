-- | Between text and the bytes of a path, each of which is written here as one character.
module Dicta.OsString.Encoding where

import Control.DeepSeq (NFData (..))
import Control.Exception (Exception)
import Control.Monad.Trans.State.Strict (StateT (..))
import Data.ByteString.Char8 qualified as Bytes
import Data.ByteString.Short (ShortByteString)
import Data.Char (chr, ord)
import Data.List (uncons)
import Data.Text qualified as Text
import Data.Text.Encoding (decodeUtf8', encodeUtf8)
import Data.Word (Word8)
import Dicta.Encoding
import Dicta.OsString
import Numeric (showHex)

data EncodingException = EncodingError String (Maybe Word8)
  deriving (Eq)

instance Show EncodingException where
  show = showEncodingException

instance Exception EncodingException

instance NFData EncodingException where
  rnf (EncodingError reason byte) = rnf (reason, byte)

showEncodingException :: EncodingException -> String
showEncodingException (EncodingError reason byte) = "Cannot decode " ++ subject ++ ": " ++ reason
  where
    subject = maybe "input" (\code -> "byte '\\x" ++ showHex code "'") byte

encode :: TextEncoding -> String -> Either EncodingException ShortByteString
encode encoding = fmap (packBytes . concat) . traverse one
  where
    one c
      | isSurrogate c || scheme encoding == Bytes && c > '\xff' =
          refuse "recoverEncode" ("cannot encode character " ++ show c)
      | otherwise = Right (bytesOf (scheme encoding) c)

decode :: TextEncoding -> ShortByteString -> Either EncodingException String
decode encoding = traverse (either bad Right) . characters (scheme encoding) . unpackBytes
  where
    bad byte =
      refuse "recoverDecode" ("cannot decode byte sequence starting from " ++ show (ord byte))

refuse :: String -> String -> Either EncodingException a
refuse step reason =
  Left (EncodingError (step ++ ": invalid argument (" ++ reason ++ ")\n") Nothing)

isSurrogate :: Char -> Bool
isSurrogate c = '\xd800' <= c && c <= '\xdfff'

bytesOf :: Scheme -> Char -> String
bytesOf Utf8 c | c > '\x7f' = Bytes.unpack (encodeUtf8 (Text.singleton c))
bytesOf chosen c = encodeChar chosen c

-- | A byte that starts no character is given as 'Left'.
characters :: Scheme -> String -> [Either Char Char]
characters _ [] = []
characters chosen bytes@(lead : others) = case next chosen of
  Just (Just c, rest) -> Right c : characters chosen rest
  _ -> Left lead : characters chosen others
  where
    next Utf8 | lead > '\x7f' =
      let (front, rest) = splitAt (1 + length (filter (<= lead) "\xc0\xe0\xf0")) bytes
       in Just (either (const Nothing) (Just . Text.head) (decodeUtf8' (Bytes.pack front)), rest)
    next _ = runStateT (decodeChar chosen (StateT uncons)) bytes

-- * As the functions on a @FilePath@ do it, which lose nothing

-- | A byte that is not UTF-8 is kept as a surrogate, this far above it.
escapeOffset :: Int
escapeOffset = 0xdc00

encodePosix, encodeWindows :: String -> ShortByteString
encodePosix = packBytes . concatMap one
  where
    one c = if isSurrogate c then [chr (ord c `mod` 256)] else bytesOf Utf8 c
encodeWindows = packBytes . concatMap (bytesOf (Utf16 LittleEndian))

decodePosix, decodeWindows :: ShortByteString -> String
decodePosix = map (either (chr . (+ escapeOffset) . ord) id) . characters Utf8 . unpackBytes
decodeWindows = pairUp . map ord . toPlain . WindowsString
  where
    pairUp (high : low : rest)
      | high `div` 0x400 == 0x36 && low `div` 0x400 == 0x37 =
          chr (0x10000 + high `mod` 0x400 * 0x400 + low `mod` 0x400) : pairUp rest
    pairUp (unit : rest) = chr unit : pairUp rest
    pairUp [] = []
