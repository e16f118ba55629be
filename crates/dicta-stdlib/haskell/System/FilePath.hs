-- | File paths, by the rules of POSIX.
module System.FilePath (module System.FilePath.Posix) where

import System.FilePath.Posix
