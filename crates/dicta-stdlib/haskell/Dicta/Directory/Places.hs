-- | Where things are: the current directory, the user's own ones, and files on a search path.
module Dicta.Directory.Places where

import Control.Monad (filterM, mfilter)
import Data.Maybe (fromMaybe, listToMaybe)
import Dicta.Directory.Status
import Dicta.Exception.Mask (bracket)
import Dicta.Prim.Directory
import System.Environment (getEnv, lookupEnv)
import System.FilePath
import System.IO.Error

getCurrentDirectory :: IO FilePath
getCurrentDirectory = at "getCurrentDirectory:getWorkingDirectory" realPath "."

setCurrentDirectory :: FilePath -> IO ()
setCurrentDirectory = change "changeWorkingDirectory" Enter

withCurrentDirectory :: FilePath -> IO a -> IO a
withCurrentDirectory folder action =
  bracket getCurrentDirectory setCurrentDirectory (\_ -> setCurrentDirectory folder >> action)

makeAbsolute, makeRelativeToCurrentDirectory, canonicalizePath :: FilePath -> IO FilePath
makeAbsolute path = ending . normalise <$> absolute
  where
    absolute = if isAbsolute path then pure path else (</> path) <$> getCurrentDirectory
    ending = if hasTrailingPathSeparator path then id else dropTrailingPathSeparator
makeRelativeToCurrentDirectory path = (`makeRelative` path) <$> getCurrentDirectory
-- The part of the path that does not exist is kept as it is, once any link to it is followed.
canonicalizePath path = makeAbsolute path >>= resolve mostLinks . dropTrailingPathSeparator
  where
    mostLinks = 64 :: Int
    resolve links whole = at "canonicalizePath" realPath whole `catchIOError` \_ ->
      if takeDirectory whole == whole
        then pure whole
        else do
          parent <- resolve links (takeDirectory whole)
          let kept = parent </> takeFileName whole
          target <- tryIOError (at "canonicalizePath" linkTarget kept)
          case target of
            Right next | links > 0 -> resolve (links - 1) (normalise (parent </> next))
            _ -> pure kept

-- * The user's directories

getHomeDirectory, getUserDocumentsDirectory, getTemporaryDirectory :: IO FilePath
getHomeDirectory = within "getHomeDirectory" (getEnv "HOME")
getUserDocumentsDirectory = getHomeDirectory
getTemporaryDirectory = fromMaybe "/tmp" <$> lookupEnv "TMPDIR"

getAppUserDataDirectory :: FilePath -> IO FilePath
getAppUserDataDirectory name = (</> ('.' : name)) <$> getHomeDirectory

data XdgDirectory = XdgData | XdgConfig | XdgCache | XdgState
  deriving (Bounded, Enum, Eq, Ord, Read, Show)

getXdgDirectory :: XdgDirectory -> FilePath -> IO FilePath
getXdgDirectory which name = do
  chosen <- mfilter isAbsolute <$> lookupEnv variable
  normalise . (</> name) <$> maybe ((</> usual) <$> getHomeDirectory) pure chosen
  where
    (variable, usual) = case which of
      XdgData -> ("XDG_DATA_HOME", ".local/share")
      XdgConfig -> ("XDG_CONFIG_HOME", ".config")
      XdgCache -> ("XDG_CACHE_HOME", ".cache")
      XdgState -> ("XDG_STATE_HOME", ".local/state")

data XdgDirectoryList = XdgDataDirs | XdgConfigDirs
  deriving (Bounded, Enum, Eq, Ord, Read, Show)

getXdgDirectoryList :: XdgDirectoryList -> IO [FilePath]
getXdgDirectoryList which = maybe usual splitSearchPath <$> lookupEnv variable
  where
    (variable, usual) = case which of
      XdgDataDirs -> ("XDG_DATA_DIRS", ["/usr/local/share/", "/usr/share/"])
      XdgConfigDirs -> ("XDG_CONFIG_DIRS", ["/etc/xdg"])

-- * Searching

exeExtension :: String
exeExtension = ""

findFilesWith :: (FilePath -> IO Bool) -> [FilePath] -> String -> IO [FilePath]
findFilesWith test folders name = filterM (isSuitable test) (candidates folders name)

-- | It tests nothing after the first that it finds.
findFileWith :: (FilePath -> IO Bool) -> [FilePath] -> String -> IO (Maybe FilePath)
findFileWith test folders name = foldr attempt (pure Nothing) (candidates folders name)
  where
    attempt path others = isSuitable test path >>= \yes -> if yes then pure (Just path) else others

candidates :: [FilePath] -> String -> [FilePath]
candidates folders name = if isAbsolute name then [name] else map (</> name) folders

isSuitable :: (FilePath -> IO Bool) -> FilePath -> IO Bool
isSuitable test path = doesFileExist path >>= \exists -> if exists then test path else pure False

findFile :: [FilePath] -> String -> IO (Maybe FilePath)
findFile = findFileWith (\_ -> pure True)

findFiles, findExecutablesInDirectories :: [FilePath] -> String -> IO [FilePath]
findFiles = findFilesWith (\_ -> pure True)
findExecutablesInDirectories = findFilesWith (fmap executable . getPermissions)

findExecutables :: String -> IO [FilePath]
findExecutables name = getSearchPath >>= (`findExecutablesInDirectories` name)

findExecutable :: String -> IO (Maybe FilePath)
findExecutable name = listToMaybe <$> findExecutables name
