{-# LANGUAGE CPP #-}

-- | POSIX paths, as bytes.
module System.OsPath.Posix
  ( PosixPath, PosixString, PosixChar
#include "Exports.inc"

import Control.Monad.Catch (MonadThrow (..))
import Dicta.OsString
import Dicta.OsString.Encoding
import GHC.Stack (HasCallStack)
import System.FilePath.Posix qualified as Plain
import System.IO (TextEncoding, utf8)
import System.OsPath.Types

encodeWith :: TextEncoding -> String -> Either EncodingException PosixString
encodeWith encoding = fmap PosixString . encode encoding

decodeWith :: TextEncoding -> PosixString -> Either EncodingException String
decodeWith encoding = decode encoding . getPosixString

encodeFS :: String -> IO PosixPath
encodeFS text = pure $! PosixString (encodePosix text)

decodeFS :: PosixPath -> IO String
decodeFS = pure . decodePosix . getPosixString

encodeUnicode :: String -> Either EncodingException PosixString
encodeUnicode = encodeWith utf8

decodeUnicode :: PosixString -> Either EncodingException String
decodeUnicode = decodeWith utf8

#define STRING PosixString
#define CHAR PosixChar
#include "Twin.inc"
