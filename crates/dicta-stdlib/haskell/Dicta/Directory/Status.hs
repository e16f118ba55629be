-- | What can be asked about a path, and its permissions and times.
module Dicta.Directory.Status where

import Data.Bits (complement, (.&.), (.|.))
import Data.Time.Clock (UTCTime)
import Data.Time.Clock.POSIX (posixSecondsToUTCTime, utcTimeToPOSIXSeconds)
import Dicta.IOError (IOException (ioe_filename))
import Dicta.Prim.Directory
import Dicta.Prim.Handle (evaluated)
import System.IO.Error

-- | Puts an operation's name before that of the step in it that failed, as in @removeFile:unlink@.
within :: String -> IO a -> IO a
within operation = modifyIOError $ \failure ->
  let step = ioeGetLocation failure
   in ioeSetLocation failure (if null step then operation else operation ++ ":" ++ step)

-- | Runs a primitive on a path, under this name.
at :: String -> (FilePath -> IO a) -> FilePath -> IO a
at operation primitive path = within operation (primitive (evaluated path))

change :: String -> FileChange -> FilePath -> IO ()
change operation what = at operation (`changeFile` what)

-- | 'change' that concerns two paths, both of which a failure names.
changeBetween :: String -> FilePath -> FilePath -> FileChange -> FilePath -> IO ()
changeBetween operation from to what =
  modifyIOError (\failure -> failure {ioe_filename = Nothing})
    . change (operation ++ " '" ++ from ++ "' to '" ++ to ++ "'") what

-- | For permissions and times, an empty path is the current directory.
orHere :: FilePath -> FilePath
orHere path = if null path then "." else path

statusOf :: FilePath -> IO FileStatus
statusOf = at "getFileStatus" fileStatus

-- | 'Nothing' if the path leads nowhere, for whatever reason.
kindAt :: (FilePath -> IO FileStatus) -> FilePath -> IO (Maybe FileKind)
kindAt status path = (Just . kind <$> status (evaluated path)) `catchIOError` \_ -> pure Nothing

isDirectory :: FileKind -> Bool
isDirectory Directory = True
isDirectory _ = False

doesPathExist, doesFileExist, doesDirectoryExist :: FilePath -> IO Bool
doesPathExist path = not . null <$> kindAt fileStatus path
doesFileExist path = any (not . isDirectory) <$> kindAt fileStatus path
doesDirectoryExist path = any isDirectory <$> kindAt fileStatus path

pathIsSymbolicLink, isSymbolicLink :: FilePath -> IO Bool
pathIsSymbolicLink path = do
  status <- at "pathIsSymbolicLink:getSymbolicLinkStatus" linkStatus path
  pure (case kind status of { Link -> True; _ -> False })
isSymbolicLink = pathIsSymbolicLink

getFileSize :: FilePath -> IO Integer
getFileSize path = toInteger . size <$> within "getFileSize" (statusOf path)

-- * Permissions

data Permissions = Permissions {readable, writable, executable, searchable :: Bool}
  deriving (Eq, Ord, Read, Show)

emptyPermissions :: Permissions
emptyPermissions = Permissions False False False False

setOwnerReadable, setOwnerWritable, setOwnerExecutable, setOwnerSearchable ::
  Bool -> Permissions -> Permissions
setOwnerReadable allowed permissions = permissions {readable = allowed}
setOwnerWritable allowed permissions = permissions {writable = allowed}
setOwnerExecutable allowed permissions = permissions {executable = allowed}
setOwnerSearchable allowed permissions = permissions {searchable = allowed}

getPermissions :: FilePath -> IO Permissions
getPermissions path = do
  folder <- isDirectory . kind <$> within "getPermissions" (statusOf (orHere path))
  let may = isAllowed (evaluated (orHere path))
  enters <- may Executing
  accessible <- Permissions <$> may Reading <*> may Writing
  pure (accessible (enters && not folder) (enters && folder))

-- | Changes only what the owner may do.
setPermissions :: FilePath -> Permissions -> IO ()
setPermissions path (Permissions canRead canWrite canRun canSearch) = within "setPermissions" $ do
  others <- (.&. complement 0o700) . permissionBits <$> statusOf (orHere path)
  let own = sum [bits | (True, bits) <- zip [canRead, canWrite, canRun || canSearch] [256, 128, 64]]
  change "setFileMode" (SetPermissions (others .|. own)) (orHere path)

copyPermissions :: FilePath -> FilePath -> IO ()
copyPermissions source target = within "copyPermissions" $ do
  bits <- permissionBits <$> statusOf source
  change "setFileMode" (SetPermissions bits) target

-- * Times

getAccessTime, getModificationTime :: FilePath -> IO UTCTime
getAccessTime = fmap (asTime . accessed) . within "getAccessTime" . statusOf . orHere
getModificationTime = fmap (asTime . modified) . within "getModificationTime" . statusOf . orHere

setAccessTime, setModificationTime :: FilePath -> UTCTime -> IO ()
setAccessTime path time = setTime "setAccessTime" (SetAccessed (nanoseconds time)) path
setModificationTime path time = setTime "setModificationTime" (SetModified (nanoseconds time)) path

setTime :: String -> FileChange -> FilePath -> IO ()
setTime operation what = within operation . change "setFileTimes" what . orHere

asTime :: Int -> UTCTime
asTime count = posixSecondsToUTCTime (fromIntegral count / 1e9)

nanoseconds :: UTCTime -> Int
nanoseconds time = floor (utcTimeToPOSIXSeconds time * 1e9)
