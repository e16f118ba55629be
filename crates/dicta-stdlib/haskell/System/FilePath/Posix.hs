{-# LANGUAGE CPP #-}

-- | Taking POSIX file paths apart and putting them together, without looking at any file.
module System.FilePath.Posix
#include "Exports.inc"

import Data.List (dropWhileEnd, intercalate, isPrefixOf, isSuffixOf, stripPrefix)
import System.Environment (getEnv)

pathSeparator, searchPathSeparator :: Char
pathSeparator = '/'
searchPathSeparator = ':'

pathSeparators :: [Char]
pathSeparators = "/"

-- | An empty entry stands for the current folder.
searchEntry :: String -> [FilePath]
searchEntry entry = [orCurrent entry]

-- | The root is the only drive.
splitDrive :: FilePath -> (FilePath, FilePath)
splitDrive = span isPathSeparator

isRelativeDrive :: String -> Bool
isRelativeDrive _ = False

normaliseDrive, foldCase, makeValid :: FilePath -> FilePath
normaliseDrive = take 1
foldCase = id
makeValid "" = "_"
makeValid path = [if c == '\0' then '_' else c | c <- path]

#include "Twin.inc"
