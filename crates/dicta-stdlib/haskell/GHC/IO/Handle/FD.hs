-- | The standard streams, and opening files.
module GHC.IO.Handle.FD (module System.IO) where

import System.IO (openBinaryFile, openFile, stderr, stdin, stdout, withBinaryFile, withFile)
