-- | The standard streams, and opening files.
module GHC.IO.StdHandles (module System.IO, openFileBlocking, withFileBlocking) where

import System.IO (openBinaryFile, openFile, stderr, stdin, stdout, withBinaryFile, withFile)
import System.IO qualified as IO

-- Opening a named pipe always waits for its other end.

openFileBlocking :: FilePath -> IO.IOMode -> IO IO.Handle
openFileBlocking = openFile

withFileBlocking :: FilePath -> IO.IOMode -> (IO.Handle -> IO r) -> IO r
withFileBlocking = withFile
