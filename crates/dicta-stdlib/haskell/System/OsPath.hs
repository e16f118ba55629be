{-# LANGUAGE CPP #-}

-- | Paths as this system stores them, which is as bytes.
module System.OsPath
  ( OsPath, OsString, OsChar
#include "OsPath/Exports.inc"

import Control.Monad.Catch (MonadThrow (..))
import Dicta.OsString
import Dicta.OsString.Encoding
import GHC.Stack (HasCallStack)
import System.FilePath.Posix qualified as Plain
import System.IO (TextEncoding, utf8)
import System.OsPath.Types

-- | Both take the encoding for POSIX, and then that for Windows.
encodeWith :: TextEncoding -> TextEncoding -> String -> Either EncodingException OsPath
encodeWith encoding _ = fmap (OsString . PosixString) . encode encoding

decodeWith :: TextEncoding -> TextEncoding -> OsPath -> Either EncodingException String
decodeWith encoding _ = decode encoding . getPosixString . getOsString

encodeFS :: String -> IO OsPath
encodeFS text = pure $! OsString (PosixString (encodePosix text))

decodeFS :: OsPath -> IO String
decodeFS = pure . decodePosix . getPosixString . getOsString

encodeUnicode :: String -> Either EncodingException OsString
encodeUnicode = encodeWith utf8 utf8

decodeUnicode :: OsString -> Either EncodingException String
decodeUnicode = decodeWith utf8 utf8

#define STRING OsString
#define CHAR OsChar
#include "OsPath/Twin.inc"
