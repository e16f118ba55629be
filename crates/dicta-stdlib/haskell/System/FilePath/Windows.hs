{-# LANGUAGE CPP #-}

-- | Taking Windows file paths apart and putting them together, without looking at any file.
module System.FilePath.Windows
#include "Exports.inc"

import Data.Bifunctor (first)
import Data.Char (isAlpha, isAscii, toLower, toUpper)
import Data.List (dropWhileEnd, intercalate, isPrefixOf, isSuffixOf, stripPrefix)
import System.Environment (getEnv)

pathSeparator, searchPathSeparator :: Char
pathSeparator = '\\'
searchPathSeparator = ';'

pathSeparators :: [Char]
pathSeparators = "\\/"

searchEntry :: String -> [FilePath]
searchEntry ('"' : quoted) | "\"" `isSuffixOf` quoted = [init quoted]
searchEntry entry = [entry | not (null entry)]

-- | A drive is a letter or a server's name, and either may follow the mark of a literal path.
splitDrive :: FilePath -> (FilePath, FilePath)
splitDrive path = case map (\c -> if isPathSeparator c then '/' else toUpper c) path of
  '/' : '/' : '?' : '/' : 'U' : 'N' : 'C' : '/' : _ -> after 8 firstPart
  '/' : '/' : '?' : '/' : rest | startsWithLetter rest -> after 6 (span isPathSeparator)
  '/' : '/' : _ -> after 2 firstPart
  _ | startsWithLetter path -> after 2 (span isPathSeparator)
  _ -> ("", path)
  where
    after count more = first (take count path ++) (more (drop count path))

startsWithLetter :: FilePath -> Bool
startsWithLetter (letter : ':' : _) = isAscii letter && isAlpha letter
startsWithLetter _ = False

-- | A letter with no separator after it stands for the current folder on that drive.
isRelativeDrive :: String -> Bool
isRelativeDrive drive = startsWithLetter drive && length drive == 2

normaliseDrive, foldCase, makeValid :: FilePath -> FilePath
normaliseDrive drive
  | startsWithLetter drive = map toUpper (take 3 uniform)
  | otherwise = uniform
  where
    uniform = [if isPathSeparator c then pathSeparator else c | c <- drive]
foldCase = map toLower
makeValid "" = "_"
makeValid path
  | length drive >= 2 && all isPathSeparator drive = take 2 drive ++ "drive"
  | isRooted drive && ":" `isSuffixOf` drive && '?' `elem` drive = makeValid (drive ++ '\\' : rest)
  | otherwise = joinDrive drive (concatMap (avoidDevice . map allowed) (parts rest))
  where
    (drive, rest) = splitDrive path
    allowed c = if c < ' ' || c `elem` ":*?><|\"" then '_' else c
    avoidDevice part = case break (`elem` '.' : pathSeparators) part of
      (name, ending) | foldCase (dropWhileEnd (== ' ') name) `elem` devices -> name ++ '_' : ending
      _ -> part
    devices = words "con prn aux nul" ++ [port ++ [n] | port <- ["com", "lpt"], n <- ['1' .. '9']]

#include "Twin.inc"
