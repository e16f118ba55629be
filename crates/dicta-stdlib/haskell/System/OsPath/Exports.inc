-- What each kind of path exports after its types.
  , encodeUtf, unsafeEncodeUtf, encodeWith, encodeFS, decodeUtf, decodeWith, decodeFS
  , pack, unpack, unsafeFromChar, toChar
  , pathSeparator, pathSeparators, isPathSeparator
  , searchPathSeparator, isSearchPathSeparator, splitSearchPath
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
