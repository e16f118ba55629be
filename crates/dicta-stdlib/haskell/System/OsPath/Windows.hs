{-# LANGUAGE CPP #-}

-- | Windows paths, as 16-bit units.
module System.OsPath.Windows
  ( WindowsPath, WindowsString, WindowsChar
#include "Exports.inc"

import Control.Monad.Catch (MonadThrow (..))
import Dicta.OsString
import Dicta.OsString.Encoding
import GHC.Stack (HasCallStack)
import System.FilePath.Windows qualified as Plain
import System.IO (TextEncoding, utf16le)
import System.OsPath.Types

encodeWith :: TextEncoding -> String -> Either EncodingException WindowsString
encodeWith encoding = fmap WindowsString . encode encoding

decodeWith :: TextEncoding -> WindowsString -> Either EncodingException String
decodeWith encoding = decode encoding . getWindowsString

encodeFS :: String -> IO WindowsPath
encodeFS text = pure $! WindowsString (encodeWindows text)

decodeFS :: WindowsPath -> IO String
decodeFS = pure . decodeWindows . getWindowsString

encodeUnicode :: String -> Either EncodingException WindowsString
encodeUnicode = encodeWith utf16le

decodeUnicode :: WindowsString -> Either EncodingException String
decodeUnicode = decodeWith utf16le

#define STRING WindowsString
#define CHAR WindowsChar
#include "Twin.inc"
