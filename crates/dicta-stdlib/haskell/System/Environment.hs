-- | The program's arguments and environment variables.
module System.Environment
  ( getArgs, getProgName, withArgs, withProgName, getEnv, lookupEnv, setEnv, unsetEnv
  , getEnvironment, getExecutablePath, executablePath
  ) where

import Control.Exception (bracket)
import Dicta.Environment
import Dicta.IOError
import Dicta.Prim.Mutable
import Dicta.Prim.System

getArgs :: IO [String]
getArgs = drop 1 <$> readRef commandLine

getProgName :: IO String
getProgName = withoutDirectory . concat . take 1 <$> readRef commandLine
  where
    withoutDirectory = reverse . takeWhile (/= '/') . reverse

withArgs :: [String] -> IO a -> IO a
withArgs arguments = withCommandLine (\old -> take 1 old ++ arguments)

withProgName :: String -> IO a -> IO a
withProgName name = withCommandLine (\old -> name : drop 1 old)

withCommandLine :: ([String] -> [String]) -> IO a -> IO a
withCommandLine change action =
  bracket (readRef commandLine) (writeRef commandLine) (\old -> writeRef commandLine (change old) >> action)

getEnvironment :: IO [(String, String)]
getEnvironment = readRef environment

lookupEnv :: String -> IO (Maybe String)
lookupEnv name = lookup name <$> getEnvironment

getEnv :: String -> IO String
getEnv name = lookupEnv name >>= maybe (ioError missing) pure
  where
    missing = IOError Nothing NoSuchThing "getEnv" "no environment variable" Nothing (Just name)

-- | An empty value removes the variable.
setEnv :: String -> String -> IO ()
setEnv name value = replaceVariable "setEnv" name [(name, value) | not (null value)]

unsetEnv :: String -> IO ()
unsetEnv name = replaceVariable "unsetEnv" name []

getExecutablePath :: IO FilePath
getExecutablePath = ownExecutable >>= maybe (ioError unknown) pure
  where
    unknown = plainIOError NoSuchThing "getExecutablePath" ""

executablePath :: Maybe (IO (Maybe FilePath))
executablePath = Just ownExecutable

ownExecutable :: IO (Maybe FilePath)
ownExecutable = (\path -> if null path then Nothing else Just path) <$> executableOrEmpty
