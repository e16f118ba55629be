-- | "System.Directory", for paths as the system stores them.
module System.Directory.OsPath
  ( createDirectory, removeDirectory, removeDirectoryRecursive, removePathForcibly, removeFile
  , removeDirectoryLink, setCurrentDirectory, renameDirectory, renameFile, renamePath, copyFile
  , copyFileWithMetadata, copyPermissions, createFileLink, createDirectoryLink, doesPathExist
  , doesFileExist, doesDirectoryExist, pathIsSymbolicLink, getAccessTime, getModificationTime
  , setAccessTime, setModificationTime, getFileSize, getPermissions, setPermissions
  , withCurrentDirectory, createDirectoryIfMissing, getCurrentDirectory, getHomeDirectory
  , getUserDocumentsDirectory, getTemporaryDirectory, canonicalizePath, makeAbsolute
  , makeRelativeToCurrentDirectory, getSymbolicLinkTarget, getAppUserDataDirectory, listDirectory
  , getDirectoryContents, findExecutables, findExecutable, getXdgDirectoryList, findFile, findFiles
  , findExecutablesInDirectories, exeExtension, getXdgDirectory, findFileWith, findFilesWith
  , module Shared
  ) where

import Data.Function (on)
import Data.Time.Clock (UTCTime)
import Dicta.OsString
import Dicta.OsString.Encoding (decodePosix, encodePosix)
import System.Directory qualified as Plain
import System.Directory as Shared
  ( Permissions, XdgDirectory (..), XdgDirectoryList (..), emptyPermissions, executable, readable
  , searchable, setOwnerExecutable, setOwnerReadable, setOwnerSearchable, setOwnerWritable, writable
  )
import System.OsPath.Types (OsPath)

plain :: OsPath -> FilePath
plain = decodePosix . getPosixString . getOsString

native :: FilePath -> OsPath
native = OsString . PosixString . encodePosix

natives :: Functor f => IO (f FilePath) -> IO (f OsPath)
natives = fmap (fmap native)

searching ::
  Functor f => ([FilePath] -> String -> IO (f FilePath)) -> [OsPath] -> OsPath -> IO (f OsPath)
searching search folders = natives . search (map plain folders) . plain

createDirectory, removeDirectory, removeDirectoryRecursive, removePathForcibly, removeFile,
  removeDirectoryLink, setCurrentDirectory :: OsPath -> IO ()
createDirectory = Plain.createDirectory . plain
removeDirectory = Plain.removeDirectory . plain
removeDirectoryRecursive = Plain.removeDirectoryRecursive . plain
removePathForcibly = Plain.removePathForcibly . plain
removeFile = Plain.removeFile . plain
removeDirectoryLink = Plain.removeDirectoryLink . plain
setCurrentDirectory = Plain.setCurrentDirectory . plain

renameDirectory, renameFile, renamePath, copyFile, copyFileWithMetadata, copyPermissions,
  createFileLink, createDirectoryLink :: OsPath -> OsPath -> IO ()
renameDirectory = Plain.renameDirectory `on` plain
renameFile = Plain.renameFile `on` plain
renamePath = Plain.renamePath `on` plain
copyFile = Plain.copyFile `on` plain
copyFileWithMetadata = Plain.copyFileWithMetadata `on` plain
copyPermissions = Plain.copyPermissions `on` plain
createFileLink = Plain.createFileLink `on` plain
createDirectoryLink = Plain.createDirectoryLink `on` plain

doesPathExist, doesFileExist, doesDirectoryExist, pathIsSymbolicLink :: OsPath -> IO Bool
doesPathExist = Plain.doesPathExist . plain
doesFileExist = Plain.doesFileExist . plain
doesDirectoryExist = Plain.doesDirectoryExist . plain
pathIsSymbolicLink = Plain.pathIsSymbolicLink . plain

getAccessTime, getModificationTime :: OsPath -> IO UTCTime
getAccessTime = Plain.getAccessTime . plain
getModificationTime = Plain.getModificationTime . plain

setAccessTime, setModificationTime :: OsPath -> UTCTime -> IO ()
setAccessTime = Plain.setAccessTime . plain
setModificationTime = Plain.setModificationTime . plain

getFileSize :: OsPath -> IO Integer
getFileSize = Plain.getFileSize . plain

getPermissions :: OsPath -> IO Permissions
getPermissions = Plain.getPermissions . plain

setPermissions :: OsPath -> Permissions -> IO ()
setPermissions = Plain.setPermissions . plain

withCurrentDirectory :: OsPath -> IO a -> IO a
withCurrentDirectory = Plain.withCurrentDirectory . plain

createDirectoryIfMissing :: Bool -> OsPath -> IO ()
createDirectoryIfMissing = (. plain) . Plain.createDirectoryIfMissing

getCurrentDirectory, getHomeDirectory, getUserDocumentsDirectory, getTemporaryDirectory :: IO OsPath
getCurrentDirectory = native <$> Plain.getCurrentDirectory
getHomeDirectory = native <$> Plain.getHomeDirectory
getUserDocumentsDirectory = native <$> Plain.getUserDocumentsDirectory
getTemporaryDirectory = native <$> Plain.getTemporaryDirectory

canonicalizePath, makeAbsolute, makeRelativeToCurrentDirectory, getSymbolicLinkTarget,
  getAppUserDataDirectory :: OsPath -> IO OsPath
canonicalizePath = fmap native . Plain.canonicalizePath . plain
makeAbsolute = fmap native . Plain.makeAbsolute . plain
makeRelativeToCurrentDirectory = fmap native . Plain.makeRelativeToCurrentDirectory . plain
getSymbolicLinkTarget = fmap native . Plain.getSymbolicLinkTarget . plain
getAppUserDataDirectory = fmap native . Plain.getAppUserDataDirectory . plain

listDirectory, getDirectoryContents, findExecutables :: OsPath -> IO [OsPath]
listDirectory = natives . Plain.listDirectory . plain
getDirectoryContents = natives . Plain.getDirectoryContents . plain
findExecutables = natives . Plain.findExecutables . plain

findExecutable :: OsPath -> IO (Maybe OsPath)
findExecutable = natives . Plain.findExecutable . plain

getXdgDirectoryList :: XdgDirectoryList -> IO [OsPath]
getXdgDirectoryList = natives . Plain.getXdgDirectoryList

findFile :: [OsPath] -> OsPath -> IO (Maybe OsPath)
findFile = searching Plain.findFile

findFiles, findExecutablesInDirectories :: [OsPath] -> OsPath -> IO [OsPath]
findFiles = searching Plain.findFiles
findExecutablesInDirectories = searching Plain.findExecutablesInDirectories

exeExtension :: OsString
exeExtension = native Plain.exeExtension

getXdgDirectory :: XdgDirectory -> OsPath -> IO OsPath
getXdgDirectory which = fmap native . Plain.getXdgDirectory which . plain

findFileWith :: (OsPath -> IO Bool) -> [OsPath] -> OsPath -> IO (Maybe OsPath)
findFileWith test = searching (Plain.findFileWith (test . native))

findFilesWith :: (OsPath -> IO Bool) -> [OsPath] -> OsPath -> IO [OsPath]
findFilesWith test = searching (Plain.findFilesWith (test . native))
