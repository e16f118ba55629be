-- | The encodings, and the one that files are opened with.
module GHC.IO.Encoding (module System.IO, getLocaleEncoding, setLocaleEncoding) where

import Dicta.Handle (defaultEncoding)
import Dicta.Prim.Mutable
import System.IO
  ( TextEncoding, char8, latin1, mkTextEncoding, utf16, utf16be, utf16le, utf32, utf32be, utf32le
  , utf8, utf8_bom
  )

getLocaleEncoding :: IO TextEncoding
getLocaleEncoding = readRef defaultEncoding

-- | It applies to the files that are opened afterwards.
setLocaleEncoding :: TextEncoding -> IO ()
setLocaleEncoding = writeRef defaultEncoding
