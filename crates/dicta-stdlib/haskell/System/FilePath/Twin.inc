-- The rules that both platforms share. Each module has said what its separators and drives are.

infixr 7 <.>, -<.>
infixr 5 </>

extSeparator :: Char
extSeparator = '.'

isPathSeparator, isSearchPathSeparator, isExtSeparator :: Char -> Bool
isPathSeparator = (`elem` pathSeparators)
isSearchPathSeparator = (== searchPathSeparator)
isExtSeparator = (== extSeparator)

splitSearchPath :: String -> [FilePath]
splitSearchPath text = searchEntry entry ++ if null rest then [] else splitSearchPath (drop 1 rest)
  where
    (entry, rest) = break isSearchPathSeparator text

orCurrent :: FilePath -> FilePath
orCurrent path = if null path then "." else path

getSearchPath :: IO [FilePath]
getSearchPath = splitSearchPath <$> getEnv "PATH"

-- | Cuts after the last such character, or at the start if there is none.
afterLast :: (Char -> Bool) -> String -> (String, String)
afterLast isMark text = splitAt (length (dropWhileEnd (not . isMark) text)) text

-- | The folder as it is written, which may be empty, and the name.
folderAndName :: FilePath -> (String, String)
folderAndName path = (drive ++ folders, name)
  where
    (drive, rest) = splitDrive path
    (folders, name) = afterLast isPathSeparator rest

-- * Extensions

-- | At the last dot of the file's name, or at its first.
splitExtension, splitExtensions :: FilePath -> (String, String)
splitExtension path = case afterLast isExtSeparator path of
  (stem@(_ : _), ending) | not (any isPathSeparator ending) -> (init stem, '.' : ending)
  _ -> (path, "")
splitExtensions path = (folder ++ base, endings)
  where
    (folder, name) = folderAndName path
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
addExtension path ending = joinDrive (takeDrive path) (dropDrive path ++ dotted ending)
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
splitFileName path = case folderAndName path of
  (folder, name) -> (if null folder then "./" else folder, name)

takeFileName, dropFileName, takeDirectory :: FilePath -> FilePath
takeFileName = snd . splitFileName
dropFileName = fst . splitFileName
takeDirectory = dropTrailingPathSeparator . dropFileName

takeBaseName :: FilePath -> String
takeBaseName = dropExtension . takeFileName

replaceFileName, replaceBaseName, replaceDirectory :: FilePath -> String -> FilePath
replaceFileName path name = fst (folderAndName path) </> name
replaceBaseName path base = joinDrive (fst (folderAndName path)) (base <.> takeExtension path)
replaceDirectory path folder = joinDrive folder (takeFileName path)

-- | An absolute second path replaces the first.
combine, (</>) :: FilePath -> FilePath -> FilePath
combine folder path = if hasDrive path || isRooted path then path else joinDrive folder path
(</>) = combine

-- | The first keeps the separators after each part.
splitPath, splitDirectories :: FilePath -> [FilePath]
splitPath path = [takeDrive path | hasDrive path] ++ parts (dropDrive path)
splitDirectories = map dropTrailingPathSeparator . splitPath

parts :: FilePath -> [FilePath]
parts "" = []
parts path = let (part, rest) = firstPart path in part : parts rest

-- | Cuts after the first run of separators.
firstPart :: FilePath -> (FilePath, FilePath)
firstPart path = (name ++ separators, rest)
  where
    (name, afterName) = break isPathSeparator path
    (separators, rest) = span isPathSeparator afterName

isRooted :: FilePath -> Bool
isRooted = any isPathSeparator . take 1

joinPath :: [FilePath] -> FilePath
joinPath = foldr combine ""

-- * Drives

takeDrive, dropDrive :: FilePath -> FilePath
takeDrive = fst . splitDrive
dropDrive = snd . splitDrive

hasDrive, isDrive, isAbsolute, isRelative :: FilePath -> Bool
hasDrive = not . null . takeDrive
isDrive path = hasDrive path && null (dropDrive path)
isAbsolute path = hasDrive path && not (isRelativeDrive (takeDrive path))
isRelative = not . isAbsolute

joinDrive :: FilePath -> FilePath -> FilePath
joinDrive front back
  | null front || null back || isRelativeDrive front = front ++ back
  | otherwise = addTrailingPathSeparator front ++ back

-- * Trailing separators

hasTrailingPathSeparator :: FilePath -> Bool
hasTrailingPathSeparator = isRooted . reverse

addTrailingPathSeparator, dropTrailingPathSeparator :: FilePath -> FilePath
addTrailingPathSeparator path =
  if hasTrailingPathSeparator path then path else path ++ [pathSeparator]
dropTrailingPathSeparator path
  | isDrive path = path
  | all isPathSeparator path = take 1 (reverse path)
  | otherwise = dropWhileEnd isPathSeparator path

-- * Comparing

-- | Drops each @.@ and repeated separator. A @..@ stays, since a link may lead elsewhere.
normalise :: FilePath -> FilePath
normalise path = if namesFolder then addTrailingPathSeparator tidied else tidied
  where
    (drive, rest) = splitDrive path
    names = filter (`notElem` ["", "."]) (map (dropWhileEnd isPathSeparator) (parts rest))
    below = [pathSeparator | isRooted rest] ++ intercalate [pathSeparator] names
    tidied = orCurrent (joinDrive (normaliseDrive drive) below)
    namesFolder =
      hasTrailingPathSeparator (if "." `isSuffixOf` rest then init rest else rest)
        && not (isRelativeDrive drive)

equalFilePath :: FilePath -> FilePath -> Bool
equalFilePath one other = plain one == plain other
  where
    plain = foldCase . dropTrailingPathSeparator . normalise

-- | The second path as seen from the first, or unchanged if it does not lie below that.
makeRelative :: FilePath -> FilePath -> FilePath
makeRelative root path
  | equalFilePath root path = "."
  | start root /= start path = path
  | otherwise = below (afterStart root) (afterStart path)
  where
    start whole =
      foldCase (normaliseDrive (takeDrive whole) ++ [pathSeparator | isRooted (dropDrive whole)])
    afterStart = dropWhile isPathSeparator . dropDrive
    below "" rest = rest
    below folders rest
      | equalFilePath folder name = below deeper further
      | otherwise = path
      where
        (folder, deeper) = firstPart folders
        (name, further) = firstPart rest

isValid :: FilePath -> Bool
isValid path = makeValid path == path
