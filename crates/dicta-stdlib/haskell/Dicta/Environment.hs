-- | Changing the environment variables.
module Dicta.Environment (replaceVariable) where

import Dicta.IOError
import Dicta.Prim.Mutable
import Dicta.Prim.System (environment)

-- | Takes the operation to blame, the name, and its new entry or none.
replaceVariable :: String -> String -> [(String, String)] -> IO ()
replaceVariable operation name replacement
  | null name || '=' `elem` name = ioError (plainIOError InvalidArgument operation "")
  | otherwise = do
      (before, rest) <- break ((== name) . fst) <$> readRef environment
      writeRef environment (before ++ replacement ++ drop 1 rest)
