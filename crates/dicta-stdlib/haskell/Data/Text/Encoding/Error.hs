-- | What to do about bytes that are not valid in their encoding.
module Data.Text.Encoding.Error
  ( UnicodeException (..), OnError, OnDecodeError, OnEncodeError
  , lenientDecode, strictDecode, strictEncode, ignore, replace
  ) where

import Control.DeepSeq (NFData (..))
import Data.Word (Word8)
import Dicta.Exception (Exception, throw)
import Numeric (showHex)

data UnicodeException = DecodeError String (Maybe Word8) | EncodeError String (Maybe Char)
  deriving (Eq)

instance Show UnicodeException where
  show (DecodeError reason (Just byte)) = "Cannot decode byte '\\x" ++ showHex byte "': " ++ reason
  show (DecodeError reason Nothing) = "Cannot decode input: " ++ reason
  show (EncodeError reason (Just c)) =
    "Cannot encode character '\\x" ++ showHex (fromEnum c) "': " ++ reason
  show (EncodeError reason Nothing) = "Cannot encode input: " ++ reason

instance Exception UnicodeException

instance NFData UnicodeException where
  rnf (DecodeError reason byte) = rnf (reason, byte)
  rnf (EncodeError reason c) = rnf (reason, c)

-- | Takes the reason and the culprit, and gives what to put in its place.
type OnError a b = String -> Maybe a -> Maybe b

type OnDecodeError = OnError Word8 Char

type OnEncodeError = OnError Char Word8

strictDecode, lenientDecode :: OnDecodeError
strictDecode reason byte = throw (DecodeError reason byte)
lenientDecode = replace '\xfffd'

strictEncode :: OnEncodeError
strictEncode reason c = throw (EncodeError reason c)

ignore :: OnError a b
ignore _ _ = Nothing

replace :: b -> OnError a b
replace substitute _ _ = Just substitute
