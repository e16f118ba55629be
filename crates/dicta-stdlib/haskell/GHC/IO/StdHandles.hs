-- | The standard streams, and opening files.
module GHC.IO.StdHandles (module System.IO, openFileBlocking, withFileBlocking) where

import Control.Exception (bracket)
import Dicta.IO (onBehalfOf)
import System.IO (openBinaryFile, openFile, stderr, stdin, stdout, withBinaryFile, withFile)
import System.IO qualified as IO

-- Opening a named pipe always waits for its other end.

openFileBlocking :: FilePath -> IO.IOMode -> IO IO.Handle
openFileBlocking path = onBehalfOf "openFileBlocking" . openFile path

withFileBlocking :: FilePath -> IO.IOMode -> (IO.Handle -> IO r) -> IO r
withFileBlocking path mode =
  bracket (onBehalfOf "withFileBlocking" (openFile path mode)) IO.hClose
