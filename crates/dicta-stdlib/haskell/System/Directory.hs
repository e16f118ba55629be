-- | Files and directories.
module System.Directory
  ( -- * Directories
    createDirectory, createDirectoryIfMissing, removeDirectory, removeDirectoryRecursive
  , removePathForcibly, renameDirectory, listDirectory, getDirectoryContents

    -- * Files and links
  , removeFile, renameFile, renamePath, copyFile, copyFileWithMetadata, getFileSize
  , createFileLink, createDirectoryLink, removeDirectoryLink, getSymbolicLinkTarget
  , doesPathExist, doesFileExist, doesDirectoryExist, pathIsSymbolicLink, isSymbolicLink

    -- * Permissions and times
  , Permissions, emptyPermissions, readable, writable, executable, searchable
  , setOwnerReadable, setOwnerWritable, setOwnerExecutable, setOwnerSearchable
  , getPermissions, setPermissions, copyPermissions
  , getAccessTime, getModificationTime, setAccessTime, setModificationTime

    -- * Places
  , module Dicta.Directory.Places
  ) where

import Control.Monad (unless, when)
import Data.Bits ((.|.))
import Dicta.ByteString (hPut)
import Dicta.ByteString.Lazy (hGetContents)
import Dicta.Directory.Places hiding (candidates, isSuitable)
import Dicta.Directory.Status
import Dicta.Exception.Mask (bracketOnError)
import Dicta.IOError (IOErrorType (InappropriateType))
import Dicta.Prim.Directory
import Dicta.Prim.Handle (evaluated)
import System.FilePath
import System.IO (IOMode (ReadMode), hClose, openBinaryTempFile, withBinaryFile)
import System.IO.Error

createDirectory, removeDirectory, removeFile, removeDirectoryLink :: FilePath -> IO ()
createDirectory = change "createDirectory" CreateDirectory
removeDirectory = change "removeDirectory" RemoveDirectory
removeFile = change "removeLink" RemoveFile
removeDirectoryLink = within "removeDirectoryLink" . removeFile

-- | The flag says whether to create missing parents too.
createDirectoryIfMissing :: Bool -> FilePath -> IO ()
createDirectoryIfMissing withParents = create . dropTrailingPathSeparator . normalise
  where
    create path = ensure path `catchIOError` \failure -> do
      let parent = takeDirectory path
      if withParents && isDoesNotExistError failure && parent /= path
        then create parent >> ensure path
        else ioError failure
    ensure path = createDirectory path `catchIOError` \failure ->
      -- A link that leads nowhere passes too.
      kindAt fileStatus path >>= \found ->
        unless (maybe (isAlreadyExistsError failure) isDirectory found) (ioError failure)

listDirectory, getDirectoryContents :: FilePath -> IO [FilePath]
listDirectory = at "getDirectoryContents:openDirStream" directoryEntries
getDirectoryContents path = (++ [".", ".."]) <$> listDirectory path

-- | Both remove a link, and not what it leads to.
removeDirectoryRecursive, removePathForcibly :: FilePath -> IO ()
removeDirectoryRecursive path = within "removeDirectoryRecursive" $ do
  status <- at "getSymbolicLinkStatus" linkStatus path
  case kind status of
    Directory -> removeTree (\_ _ -> pure ()) path
    _ -> wrongKind "not a directory" path
removePathForcibly path = within "removePathForcibly" $ do
  exists <- not . null <$> kindAt linkStatus path
  when exists (removeTree open path)
  where
    open folder bits =
      change "setFileMode" (SetPermissions (bits .|. 0o700)) folder `catchIOError` \_ -> pure ()

-- | Takes what to do with each directory, and its permissions, before emptying it.
removeTree :: (FilePath -> Int -> IO ()) -> FilePath -> IO ()
removeTree prepare path = do
  status <- at "getSymbolicLinkStatus" linkStatus path
  if isDirectory (kind status)
    then do
      prepare path (permissionBits status)
      listDirectory path >>= mapM_ (removeTree prepare . (path </>))
      removeDirectory path
    else removeFile path

wrongKind :: String -> FilePath -> IO a
wrongKind reason path =
  ioError (mkIOError InappropriateType "" Nothing (Just path) `ioeSetErrorString` reason)

renamePath, renameFile, renameDirectory :: FilePath -> FilePath -> IO ()
renamePath old new = changeBetween "renamePath:rename" old new (RenameTo (evaluated new)) old
renameFile old new = within "renameFile" $ do
  mapM_ refuseDirectory [old, new]
  renamePath old new
  where
    refuseDirectory path = do
      found <- kindAt linkStatus path
      when (any isDirectory found) (wrongKind "is a directory" path)
renameDirectory old new = within "renameDirectory" $ do
  status <- within "pathIsDirectory" (statusOf old)
  unless (isDirectory (kind status)) $
    within "renameDirectory" (wrongKind "not a directory" old)
  renamePath old new

-- | The target is replaced in one step, once the copy is complete.
copyFile, copyFileWithMetadata :: FilePath -> FilePath -> IO ()
copyFile source target = within "copyFile" . bracketOnError create discard $ \(draft, output) -> do
  withBinaryFile source ReadMode (\input -> hGetContents input >>= hPut output)
  hClose output
  copyPermissions source draft
  renameFile draft target
  where
    create = openBinaryTempFile (takeDirectory target) ".copyFile.tmp"
    discard (draft, output) = tryIOError (hClose output) >> tryIOError (removeFile draft)
copyFileWithMetadata source target = within "copyFileWithMetadata" $ do
  status <- statusOf source
  copyFile source target
  change "setFileTimes" (SetAccessed (accessed status)) target
  change "setFileTimes" (SetModified (modified status)) target

-- | Both take the target, and then the path of the link.
createFileLink, createDirectoryLink :: FilePath -> FilePath -> IO ()
createFileLink target = within "createFileLink" . createLink target
createDirectoryLink target = within "createDirectoryLink" . createLink target

createLink :: FilePath -> FilePath -> IO ()
createLink target path =
  changeBetween "createSymbolicLink" target path (LinkTo (evaluated target)) path

getSymbolicLinkTarget :: FilePath -> IO FilePath
getSymbolicLinkTarget = at "getSymbolicLinkTarget:readSymbolicLink" linkTarget
