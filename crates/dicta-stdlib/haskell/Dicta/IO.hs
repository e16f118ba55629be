{-# LANGUAGE NoImplicitPrelude #-}

-- | The Prelude's input and output: the standard streams, and whole files.
module Dicta.IO where

import Dicta.Base
import Dicta.Exception.Catch (catch)
import Dicta.Exception.Mask (bracket)
import Dicta.Handle
import Dicta.IOError
import Dicta.Monad
import Dicta.Prim.Handle qualified as Raw
import Dicta.Read
import Dicta.Show

putChar :: Char -> IO ()
putChar = hPutChar stdout

putStr, putStrLn :: String -> IO ()
putStr = hPutStr stdout
putStrLn = hPutStrLn stdout

print :: Show a => a -> IO ()
print x = putStrLn (show x)

getChar :: IO Char
getChar = hGetChar stdin

getLine, getContents :: IO String
getLine = hGetLine stdin
getContents = hGetContents stdin

interact :: (String -> String) -> IO ()
interact respond = getContents >>= putStr . respond

readIO :: Read a => String -> IO a
readIO text = case readPlain text of
  Just x -> pure x
  Nothing -> case [x | (x, rest) <- reads text, ("", "") <- lex rest] of
    [x] -> pure x
    [] -> fail "Prelude.readIO: no parse"
    _ -> fail "Prelude.readIO: ambiguous parse"

readLn :: Read a => IO a
readLn = getLine >>= readIO

readFile :: FilePath -> IO String
readFile path = openText path Raw.ReadMode >>= hGetContents

writeFile, appendFile :: FilePath -> String -> IO ()
writeFile = writeInMode Raw.WriteMode
appendFile = writeInMode Raw.AppendMode

writeInMode :: Raw.IOMode -> FilePath -> String -> IO ()
writeInMode mode path text = withTextFile path mode (`hPutStr` text)

withTextFile :: FilePath -> Raw.IOMode -> (Handle -> IO a) -> IO a
withTextFile path mode = bracket (onBehalfOf "withFile" (openText path mode)) hClose

-- | Opens a file around an action. A failure to open or close it is put down to the operation.
withRawFile :: String -> FilePath -> Raw.IOMode -> (Raw.Handle -> IO a) -> IO a
withRawFile operation path mode =
  bracket (onBehalfOf operation (Raw.openHandle path mode)) (onBehalfOf operation . Raw.closeHandle)

-- | Reports the failures of an action under another operation's name.
onBehalfOf :: String -> IO a -> IO a
onBehalfOf operation action = action `catch` \failure -> ioError failure {ioe_location = operation}
