-- The functions of each kind of path. The including module defines STRING and CHAR as its types,
-- imports the functions on plain strings as Plain, and has @encodeUnicode@ and @decodeUnicode@.

encodeUtf :: MonadThrow m => String -> m STRING
encodeUtf = either throwM pure . encodeUnicode

decodeUtf :: MonadThrow m => STRING -> m String
decodeUtf = either throwM pure . decodeUnicode

unsafeEncodeUtf :: HasCallStack => String -> STRING
unsafeEncodeUtf = either (error . show) id . encodeUnicode

pack :: [CHAR] -> STRING
pack = fromPlain . map toPlain

unpack :: STRING -> [CHAR]
unpack = map fromPlain . toPlain

-- | It keeps as many of the low bits as fit.
unsafeFromChar :: Char -> CHAR
unsafeFromChar = fromPlain

toChar :: CHAR -> Char
toChar = toPlain

pathSeparator, searchPathSeparator, extSeparator :: CHAR
pathSeparator = fromPlain Plain.pathSeparator
searchPathSeparator = fromPlain Plain.searchPathSeparator
extSeparator = fromPlain Plain.extSeparator

pathSeparators :: [CHAR]
pathSeparators = fromPlain Plain.pathSeparators

isPathSeparator, isSearchPathSeparator, isExtSeparator :: CHAR -> Bool
isPathSeparator = fromPlain Plain.isPathSeparator
isSearchPathSeparator = fromPlain Plain.isSearchPathSeparator
isExtSeparator = fromPlain Plain.isExtSeparator

hasExtension, hasDrive, isDrive, hasTrailingPathSeparator, isRelative, isAbsolute, isValid ::
  STRING -> Bool
hasExtension = fromPlain Plain.hasExtension
hasDrive = fromPlain Plain.hasDrive
isDrive = fromPlain Plain.isDrive
hasTrailingPathSeparator = fromPlain Plain.hasTrailingPathSeparator
isRelative = fromPlain Plain.isRelative
isAbsolute = fromPlain Plain.isAbsolute
isValid = fromPlain Plain.isValid

isExtensionOf, equalFilePath :: STRING -> STRING -> Bool
isExtensionOf = fromPlain Plain.isExtensionOf
equalFilePath = fromPlain Plain.equalFilePath

takeExtension, dropExtension, takeExtensions, dropExtensions, takeFileName, dropFileName,
  takeBaseName, takeDirectory, takeDrive, dropDrive, addTrailingPathSeparator,
  dropTrailingPathSeparator, normalise, makeValid :: STRING -> STRING
takeExtension = fromPlain Plain.takeExtension
dropExtension = fromPlain Plain.dropExtension
takeExtensions = fromPlain Plain.takeExtensions
dropExtensions = fromPlain Plain.dropExtensions
takeFileName = fromPlain Plain.takeFileName
dropFileName = fromPlain Plain.dropFileName
takeBaseName = fromPlain Plain.takeBaseName
takeDirectory = fromPlain Plain.takeDirectory
takeDrive = fromPlain Plain.takeDrive
dropDrive = fromPlain Plain.dropDrive
addTrailingPathSeparator = fromPlain Plain.addTrailingPathSeparator
dropTrailingPathSeparator = fromPlain Plain.dropTrailingPathSeparator
normalise = fromPlain Plain.normalise
makeValid = fromPlain Plain.makeValid

addExtension, (<.>), replaceExtension, (-<.>), replaceExtensions, replaceFileName, replaceBaseName,
  replaceDirectory, combine, (</>), joinDrive, makeRelative :: STRING -> STRING -> STRING
addExtension = fromPlain Plain.addExtension
(<.>) = fromPlain (Plain.<.>)
replaceExtension = fromPlain Plain.replaceExtension
(-<.>) = fromPlain (Plain.-<.>)
replaceExtensions = fromPlain Plain.replaceExtensions
replaceFileName = fromPlain Plain.replaceFileName
replaceBaseName = fromPlain Plain.replaceBaseName
replaceDirectory = fromPlain Plain.replaceDirectory
combine = fromPlain Plain.combine
(</>) = fromPlain (Plain.</>)
joinDrive = fromPlain Plain.joinDrive
makeRelative = fromPlain Plain.makeRelative

stripExtension :: STRING -> STRING -> Maybe STRING
stripExtension = fromPlain Plain.stripExtension

splitExtension, splitExtensions, splitFileName, splitDrive :: STRING -> (STRING, STRING)
splitExtension = fromPlain Plain.splitExtension
splitExtensions = fromPlain Plain.splitExtensions
splitFileName = fromPlain Plain.splitFileName
splitDrive = fromPlain Plain.splitDrive

splitSearchPath, splitPath, splitDirectories :: STRING -> [STRING]
splitSearchPath = fromPlain Plain.splitSearchPath
splitPath = fromPlain Plain.splitPath
splitDirectories = fromPlain Plain.splitDirectories

joinPath :: [STRING] -> STRING
joinPath = fromPlain Plain.joinPath
