-- | The operations on handles, with duplicating and locking.
module GHC.IO.Handle
  ( module System.IO, module Dicta.Handle.Position, hFlushAll, hDuplicate, hDuplicateTo
  , LockMode (..), hLock, hTryLock
  ) where

import Control.Monad (when)
import Dicta.Handle (hDuplicate, hDuplicateTo)
import Dicta.Handle.Position
import GHC.IO.Handle.Lock
import System.IO
  ( BufferMode (..), Handle, Newline (..), NewlineMode (..), SeekMode (..), hClose
  , hFileSize, hFlush, hGetBuffering, hGetChar, hGetContents, hGetContents', hGetEcho, hGetEncoding
  , hGetLine, hGetPosn, hIsClosed, hIsEOF, hIsOpen, hIsReadable, hIsSeekable, hIsTerminalDevice
  , hIsWritable, hLookAhead, hPutChar, hPutStr, hSeek, hSetBinaryMode, hSetBuffering, hSetEcho
  , hSetEncoding, hSetFileSize, hSetNewlineMode, hSetPosn, hShow, hTell, hWaitForInput, isEOF
  , nativeNewline, nativeNewlineMode, noNewlineTranslation, universalNewlineMode
  )

-- | Unlike 'hFlush', it takes a handle that is only read too.
hFlushAll :: Handle -> IO ()
hFlushAll handle = hIsWritable handle >>= (`when` hFlush handle)
