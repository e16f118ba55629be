-- | Converting paths as the functions that take a @FilePath@ do.
module System.OsPath.Encoding
  ( EncodingException (..), showEncodingException
  , encodeWithBasePosix, decodeWithBasePosix, encodeWithBaseWindows, decodeWithBaseWindows
  ) where

import Data.ByteString.Short (ShortByteString)
import Dicta.OsString.Encoding

encodeWithBasePosix, encodeWithBaseWindows :: String -> IO ShortByteString
encodeWithBasePosix text = pure $! encodePosix text
encodeWithBaseWindows text = pure $! encodeWindows text

decodeWithBasePosix, decodeWithBaseWindows :: ShortByteString -> IO String
decodeWithBasePosix = pure . decodePosix
decodeWithBaseWindows = pure . decodeWindows
