-- | Environment variables, whose values may be empty.
module System.Environment.Blank
  (module System.Environment, getEnv, getEnvDefault, setEnv) where

import Control.Monad (when)
import Data.Maybe (fromMaybe, isNothing)
import Dicta.Environment
import System.Environment hiding (executablePath, getEnv, lookupEnv, setEnv)
import System.Environment qualified as Filled

getEnv :: String -> IO (Maybe String)
getEnv = Filled.lookupEnv

getEnvDefault :: String -> String -> IO String
getEnvDefault name fallback = fromMaybe fallback <$> getEnv name

-- | Also takes whether to overwrite a value that is there.
setEnv :: String -> String -> Bool -> IO ()
setEnv name value overwrites = do
  old <- getEnv name
  when (overwrites || isNothing old) (replaceVariable "setEnv" name [(name, value)])
