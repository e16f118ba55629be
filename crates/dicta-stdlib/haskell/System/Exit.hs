-- | Ending the program.
module System.Exit (ExitCode (..), exitWith, exitFailure, exitSuccess, die) where

import Dicta.Exception (throwIO)
import Dicta.Exit
import Dicta.Handle (hPutStrLn, stderr)
import Dicta.IOError

-- | Throws the code as an exception, so that handlers and clean-ups run.
exitWith :: ExitCode -> IO a
exitWith (ExitFailure 0) = ioError (plainIOError InvalidArgument "exitWith" "ExitFailure 0")
exitWith code = throwIO code

exitFailure, exitSuccess :: IO a
exitFailure = exitWith (ExitFailure 1)
exitSuccess = exitWith ExitSuccess

die :: String -> IO a
die message = hPutStrLn stderr message >> exitFailure
