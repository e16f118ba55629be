-- | The encodings, and those that the program uses by default.
module GHC.IO.Encoding
  ( module System.IO, textEncodingName, initLocaleEncoding, getLocaleEncoding, setLocaleEncoding
  , getFileSystemEncoding, setFileSystemEncoding, getForeignEncoding, setForeignEncoding
  , argvEncoding
  ) where

import Dicta.Encoding (encodingName)
import Dicta.Handle (defaultEncoding)
import Dicta.Prim (unsafePerformIO)
import Dicta.Prim.Mutable
import System.IO
  ( TextEncoding, char8, latin1, mkTextEncoding, utf16, utf16be, utf16le, utf32, utf32be, utf32le
  , utf8, utf8_bom
  )

textEncodingName :: TextEncoding -> String
textEncodingName = encodingName

initLocaleEncoding :: TextEncoding
initLocaleEncoding = utf8

getLocaleEncoding :: IO TextEncoding
getLocaleEncoding = readRef defaultEncoding

-- | It applies to the files that are opened afterwards.
setLocaleEncoding :: TextEncoding -> IO ()
setLocaleEncoding = writeRef defaultEncoding

-- * Settings that are only remembered, since paths and arguments are always UTF-8

fileSystemEncoding, foreignEncoding :: Ref TextEncoding
fileSystemEncoding = unsafePerformIO (newRef utf8)
{-# NOINLINE fileSystemEncoding #-}
foreignEncoding = unsafePerformIO (newRef utf8)
{-# NOINLINE foreignEncoding #-}

getFileSystemEncoding, getForeignEncoding, argvEncoding :: IO TextEncoding
getFileSystemEncoding = readRef fileSystemEncoding
getForeignEncoding = readRef foreignEncoding
argvEncoding = getFileSystemEncoding

setFileSystemEncoding, setForeignEncoding :: TextEncoding -> IO ()
setFileSystemEncoding = writeRef fileSystemEncoding
setForeignEncoding = writeRef foreignEncoding
