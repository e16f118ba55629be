-- | The operations on handles that "System.IO" also has.
module GHC.IO.Handle (module System.IO) where

import System.IO
  ( BufferMode (..), Handle, HandlePosn, Newline (..), NewlineMode (..), SeekMode (..), hClose
  , hFileSize, hFlush, hGetBuffering, hGetChar, hGetContents, hGetContents', hGetEcho, hGetEncoding
  , hGetLine, hGetPosn, hIsClosed, hIsEOF, hIsOpen, hIsReadable, hIsSeekable, hIsTerminalDevice
  , hIsWritable, hLookAhead, hPutChar, hPutStr, hSeek, hSetBinaryMode, hSetBuffering, hSetEcho
  , hSetEncoding, hSetFileSize, hSetNewlineMode, hSetPosn, hShow, hTell, hWaitForInput, isEOF
  , nativeNewline, nativeNewlineMode, noNewlineTranslation, universalNewlineMode
  )
