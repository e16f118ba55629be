-- | Taking POSIX file paths apart and putting them together, without looking at any file.
module System.FilePath.Posix
  ( FilePath, pathSeparator, pathSeparators, isPathSeparator
  , searchPathSeparator, isSearchPathSeparator, splitSearchPath, getSearchPath
  , extSeparator, isExtSeparator, splitExtension, takeExtension, dropExtension, hasExtension
  , addExtension, (<.>), replaceExtension, (-<.>)
  , splitExtensions, takeExtensions, dropExtensions, replaceExtensions, isExtensionOf
  , stripExtension, splitFileName, takeFileName, dropFileName, replaceFileName
  , takeBaseName, replaceBaseName, takeDirectory, replaceDirectory
  , combine, (</>), splitPath, splitDirectories, joinPath
  , splitDrive, takeDrive, dropDrive, hasDrive, isDrive, joinDrive
  , hasTrailingPathSeparator, addTrailingPathSeparator, dropTrailingPathSeparator
  , normalise, equalFilePath, makeRelative, isRelative, isAbsolute, isValid, makeValid
  ) where

import Data.List (dropWhileEnd, intercalate, isPrefixOf, isSuffixOf, stripPrefix)
import System.Environment (getEnv)

infixr 7 <.>, -<.>
infixr 5 </>

pathSeparator, searchPathSeparator, extSeparator :: Char
pathSeparator = '/'
searchPathSeparator = ':'
extSeparator = '.'

pathSeparators :: [Char]
pathSeparators = [pathSeparator]

isPathSeparator, isSearchPathSeparator, isExtSeparator :: Char -> Bool
isPathSeparator = (== pathSeparator)
isSearchPathSeparator = (== searchPathSeparator)
isExtSeparator = (== extSeparator)

-- | An empty entry stands for the current folder.
splitSearchPath :: String -> [FilePath]
splitSearchPath text = orCurrent entry : if null rest then [] else splitSearchPath (drop 1 rest)
  where
    (entry, rest) = break isSearchPathSeparator text

orCurrent :: FilePath -> FilePath
orCurrent path = if null path then "." else path

getSearchPath :: IO [FilePath]
getSearchPath = splitSearchPath <$> getEnv "PATH"

-- | Cuts after the last such character, or at the start if there is none.
afterLast :: Char -> String -> (String, String)
afterLast c text = splitAt (length (dropWhileEnd (/= c) text)) text

-- * Extensions

-- | At the last dot of the file's name, or at its first.
splitExtension, splitExtensions :: FilePath -> (String, String)
splitExtension path = case afterLast '.' path of
  (stem@(_ : _), ending) | '/' `notElem` ending -> (init stem, '.' : ending)
  _ -> (path, "")
splitExtensions path = (folder ++ base, endings)
  where
    (folder, name) = afterLast '/' path
    (base, endings) = break isExtSeparator name

takeExtension, takeExtensions :: FilePath -> String
takeExtension = snd . splitExtension
takeExtensions = snd . splitExtensions

dropExtension, dropExtensions :: FilePath -> FilePath
dropExtension = fst . splitExtension
dropExtensions = fst . splitExtensions

hasExtension :: FilePath -> Bool
hasExtension = not . null . takeExtension

dotted :: String -> String
dotted ending = if null ending || "." `isPrefixOf` ending then ending else '.' : ending

addExtension, (<.>), replaceExtension, (-<.>), replaceExtensions :: FilePath -> String -> FilePath
addExtension path ending = path ++ dotted ending
(<.>) = addExtension
replaceExtension = addExtension . dropExtension
(-<.>) = replaceExtension
replaceExtensions = addExtension . dropExtensions

isExtensionOf :: String -> FilePath -> Bool
isExtensionOf ending path =
  (if null ending then "." else dotted ending) `isSuffixOf` takeExtensions path

stripExtension :: String -> FilePath -> Maybe FilePath
stripExtension ending = fmap reverse . stripPrefix (reverse (dotted ending)) . reverse

-- * Names and folders

splitFileName :: FilePath -> (String, String)
splitFileName path = case afterLast '/' path of
  (folder, name) -> (if null folder then "./" else folder, name)

takeFileName, dropFileName, takeDirectory :: FilePath -> FilePath
takeFileName = snd . splitFileName
dropFileName = fst . splitFileName
takeDirectory = dropTrailingPathSeparator . dropFileName

takeBaseName :: FilePath -> String
takeBaseName = dropExtension . takeFileName

replaceFileName, replaceBaseName, replaceDirectory :: FilePath -> String -> FilePath
replaceFileName path name = fst (afterLast '/' path) </> name
replaceBaseName path base = joinDrive (fst (afterLast '/' path)) (base <.> takeExtension path)
replaceDirectory path folder = joinDrive folder (takeFileName path)

-- | An absolute second path replaces the first.
combine, (</>) :: FilePath -> FilePath -> FilePath
combine folder path = if isAbsolute path then path else joinDrive folder path
(</>) = combine

-- | The first keeps the separators after each part.
splitPath, splitDirectories :: FilePath -> [FilePath]
splitPath "" = []
splitPath path = (name ++ separators) : splitPath rest
  where
    (name, afterName) = break isPathSeparator path
    (separators, rest) = splitDrive afterName
splitDirectories = map dropTrailingPathSeparator . splitPath

joinPath :: [FilePath] -> FilePath
joinPath = foldr combine ""

-- * The root, which is POSIX's only drive

splitDrive :: FilePath -> (FilePath, FilePath)
splitDrive = span isPathSeparator

takeDrive, dropDrive :: FilePath -> FilePath
takeDrive = fst . splitDrive
dropDrive = snd . splitDrive

hasDrive, isDrive, isAbsolute, isRelative :: FilePath -> Bool
hasDrive = isPrefixOf "/"
isDrive path = hasDrive path && null (dropDrive path)
isAbsolute = hasDrive
isRelative = not . isAbsolute

joinDrive :: FilePath -> FilePath -> FilePath
joinDrive front back
  | null front || null back = front ++ back
  | otherwise = addTrailingPathSeparator front ++ back

-- * Trailing separators

hasTrailingPathSeparator :: FilePath -> Bool
hasTrailingPathSeparator = isSuffixOf "/"

addTrailingPathSeparator, dropTrailingPathSeparator :: FilePath -> FilePath
addTrailingPathSeparator path = if hasTrailingPathSeparator path then path else path ++ "/"
dropTrailingPathSeparator path = if isDrive path then path else dropWhileEnd isPathSeparator path

-- * Comparing

-- | Drops each @.@ and repeated separator. A @..@ stays, since a link may lead elsewhere.
normalise :: FilePath -> FilePath
normalise path = if namesFolder then addTrailingPathSeparator tidied else tidied
  where
    (root, rest) = splitDrive path
    tidied = orCurrent (take 1 root ++ intercalate "/" (filter (/= ".") (splitDirectories rest)))
    namesFolder = hasTrailingPathSeparator rest || "/." `isSuffixOf` rest

equalFilePath :: FilePath -> FilePath -> Bool
equalFilePath one other = plain one == plain other
  where
    plain = dropTrailingPathSeparator . normalise

-- | The second path as seen from the first, or unchanged if it does not lie below that.
makeRelative :: FilePath -> FilePath -> FilePath
makeRelative root path
  | equalFilePath root path = "."
  | isAbsolute root /= isAbsolute path = path
  | otherwise = below root path
  where
    below "" rest = dropDrive rest
    below folders rest
      | equalFilePath folder name = below deeper further
      | otherwise = path
      where
        (folder, deeper) = firstPart folders
        (name, further) = firstPart rest
    firstPart = fmap dropDrive . break isPathSeparator . dropDrive

isValid :: FilePath -> Bool
isValid path = not (null path) && '\0' `notElem` path

makeValid :: FilePath -> FilePath
makeValid "" = "_"
makeValid path = [if c == '\0' then '_' else c | c <- path]
