-- | Files and handles.
module System.IO
  ( IO, fixIO, FilePath, Handle, stdin, stdout, stderr

    -- * Opening and closing
  , withFile, openFile, IOMode (..), hClose, readFile, readFile', writeFile, appendFile
  , withBinaryFile, openBinaryFile, hSetBinaryMode
  , openTempFile, openBinaryTempFile
  , openTempFileWithDefaultPermissions, openBinaryTempFileWithDefaultPermissions

    -- * Sizes, buffers and positions
  , hFileSize, hSetFileSize, hIsEOF, isEOF
  , BufferMode (..), hSetBuffering, hGetBuffering, hFlush
  , HandlePosn, hGetPosn, hSetPosn, SeekMode (..), hSeek, hTell

    -- * Properties
  , hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice
  , hSetEcho, hGetEcho, hShow

    -- * Text
  , hWaitForInput, hReady, hGetChar, hGetLine, hLookAhead, hGetContents, hGetContents'
  , hPutChar, hPutStr, hPutStrLn, hPrint
  , interact, putChar, putStr, putStrLn, print
  , getChar, getLine, getContents, getContents', readIO, readLn

    -- * Encodings and line endings
  , TextEncoding, hSetEncoding, hGetEncoding, mkTextEncoding, localeEncoding
  , latin1, char8, utf8, utf8_bom, utf16, utf16le, utf16be, utf32, utf32le, utf32be
  , hSetNewlineMode, Newline (..), NewlineMode (..), nativeNewline
  , noNewlineTranslation, universalNewlineMode, nativeNewlineMode
  ) where

import Data.Char (isAlphaNum, toUpper)
import Data.Ix (Ix)
import Dicta.Encoding
import Dicta.Exception.Mask (bracket)
import Dicta.Handle
import Dicta.Handle.Position
import Dicta.IO (onBehalfOf)
import Dicta.IOError
import Dicta.Prim (evaluateIO)
import Dicta.Prim.Handle qualified as Raw
import Dicta.ST (fixIO)
import System.IO.Error
import System.Timeout (timeout)

-- * Opening

data IOMode = ReadMode | WriteMode | AppendMode | ReadWriteMode
  deriving (Eq, Ord, Show, Read, Enum, Ix)

openFile :: FilePath -> IOMode -> IO Handle
openFile path mode = openText path (rawMode mode)

rawMode :: IOMode -> Raw.IOMode
rawMode ReadMode = Raw.ReadMode
rawMode WriteMode = Raw.WriteMode
rawMode AppendMode = Raw.AppendMode
rawMode ReadWriteMode = Raw.ReadWriteMode

openBinaryFile :: FilePath -> IOMode -> IO Handle
openBinaryFile path mode = onBehalfOf "openBinaryFile" (openFile path mode) >>= inBinary

inBinary :: Handle -> IO Handle
inBinary handle = handle <$ hSetBinaryMode handle True

withFile, withBinaryFile :: FilePath -> IOMode -> (Handle -> IO r) -> IO r
withFile path mode = bracket (onBehalfOf "withFile" (openFile path mode)) hClose
withBinaryFile path mode = bracket (onBehalfOf "withBinaryFile" (openBinaryFile path mode)) hClose

-- | Takes a directory and a name, and numbers the name before its extension.
openTempFile, openBinaryTempFile :: FilePath -> String -> IO (FilePath, Handle)
openTempFile directory template = onBehalfOf "openTempFile" (attempt 0)
  where
    (stem, extension) = case break (== '.') (reverse template) of
      (suffix, '.' : prefix) -> (reverse prefix, '.' : reverse suffix)
      _ -> (template, "")
    folder = if null directory || last directory == '/' then directory else directory ++ "/"

    attempt :: Int -> IO (FilePath, Handle)
    attempt number = do
      let path = folder ++ stem ++ show number ++ extension
      opened <- tryIOError (Raw.openHandle path Raw.CreateMode)
      case opened of
        Right raw -> pure (path, Handle raw)
        Left problem ->
          if isAlreadyExistsError problem then attempt (number + 1) else ioError problem
openBinaryTempFile directory template = openTempFile directory template >>= traverse inBinary

openTempFileWithDefaultPermissions, openBinaryTempFileWithDefaultPermissions ::
  FilePath -> String -> IO (FilePath, Handle)
openTempFileWithDefaultPermissions = openTempFile
openBinaryTempFileWithDefaultPermissions = openBinaryTempFile

-- * Buffers

data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int)
  deriving (Eq, Ord, Show, Read)

hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering handle@(Handle raw) mode = case mode of
  NoBuffering -> Raw.setHandleBuffering raw (-2)
  LineBuffering -> Raw.setHandleBuffering raw (-1)
  BlockBuffering Nothing -> Raw.setHandleBuffering raw 0
  BlockBuffering (Just size)
    | size > 0 -> Raw.setHandleBuffering raw size
    | otherwise -> ioError (badBufferSize "hSetBuffering" handle size)

hGetBuffering :: Handle -> IO BufferMode
hGetBuffering (Handle raw) = decode <$> Raw.handleBuffering raw
  where
    decode :: Int -> BufferMode
    decode (-2) = NoBuffering
    decode (-1) = LineBuffering
    decode 0 = BlockBuffering Nothing
    decode size = BlockBuffering (Just size)

hFlush :: Handle -> IO ()
hFlush (Handle raw) = Raw.flushHandle raw

-- * Sizes and positions

hFileSize :: Handle -> IO Integer
hFileSize (Handle raw) = toInteger <$> Raw.handleSize raw

hSetFileSize :: Handle -> Integer -> IO ()
hSetFileSize handle@(Handle raw) size
  | size >= 0 = Raw.setHandleSize raw (fromInteger size)
  | otherwise = do
      _ <- onBehalfOf "hSetFileSize" (hIsWritable handle)
      ioError (handleError handle InvalidArgument "hSetFileSize" "Invalid argument")

data SeekMode = AbsoluteSeek | RelativeSeek | SeekFromEnd
  deriving (Eq, Ord, Show, Read, Enum, Ix)

hSeek :: Handle -> SeekMode -> Integer -> IO ()
hSeek handle@(Handle raw) mode offset =
  dropLookAhead handle >> Raw.seekHandle raw origin (fromInteger offset)
  where
    origin = case mode of
      AbsoluteSeek -> Raw.AbsoluteSeek
      RelativeSeek -> Raw.RelativeSeek
      SeekFromEnd -> Raw.SeekFromEnd

hTell :: Handle -> IO Integer
hTell (Handle raw) = toInteger <$> Raw.handlePosition raw

hGetPosn :: Handle -> IO HandlePosn
hGetPosn handle = HandlePosn handle <$> hTell handle

hSetPosn :: HandlePosn -> IO ()
hSetPosn (HandlePosn handle position) = hSeek handle AbsoluteSeek position

-- * Properties

hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice ::
  Handle -> IO Bool
hIsOpen (Handle raw) = Raw.handleIsOpen raw
hIsClosed (Handle raw) = Raw.handleIsClosed raw
hIsReadable (Handle raw) = Raw.handleIsReadable raw
hIsWritable (Handle raw) = Raw.handleIsWritable raw
hIsSeekable (Handle raw) = Raw.handleIsSeekable raw
hIsTerminalDevice (Handle raw) = Raw.handleIsTerminal raw

hGetEcho :: Handle -> IO Bool
hGetEcho (Handle raw) = Raw.handleEchoes raw

hSetEcho :: Handle -> Bool -> IO ()
hSetEcho (Handle raw) = Raw.setHandleEcho raw

hShow :: Handle -> IO String
hShow handle@(Handle raw) = do
  open <- hIsOpen handle
  if open
    then describe <$> access <*> hGetBuffering handle
    else pure "{closed}"
  where
    describe use mode =
      concat ["{loc=", Raw.handleName raw, ",type=", use, ",buffering=", buffering mode, "}"]
    access = named <$> hIsReadable handle <*> hIsWritable handle <*> Raw.handleAppends raw
    named readable writable appends
      | readable && writable = "read-writable"
      | readable = "readable"
      | appends = "writable (append)"
      | otherwise = "writable"
    buffering NoBuffering = "none"
    buffering LineBuffering = "line"
    buffering (BlockBuffering size) = "block (" ++ maybe "2048" show size ++ ")"

-- * Text

isEOF :: IO Bool
isEOF = hIsEOF stdin

-- | Takes the most milliseconds to wait, or a negative number for no limit.
hWaitForInput :: Handle -> Int -> IO Bool
hWaitForInput handle patience = do
  ready <- hReady handle
  if ready then pure True else maybe False (const True) <$> timeout microseconds next
  where
    microseconds = 1000 * min patience (maxBound `div` 1000)
    next = onBehalfOf "hWaitForInput" (hLookAhead handle)

hPrint :: Show a => Handle -> a -> IO ()
hPrint handle x = hPutStrLn handle (show x)

-- These three read everything before they return.

hGetContents' :: Handle -> IO String
hGetContents' handle =
  onBehalfOf "hGetContents'" (hGetContents handle >>= evaluateIO . Raw.evaluated)

getContents' :: IO String
getContents' = hGetContents' stdin

readFile' :: FilePath -> IO String
readFile' path = withFile path ReadMode hGetContents'

-- * Encodings

-- | UTF-8, whatever the locale.
localeEncoding :: TextEncoding
localeEncoding = utf8

-- | Ignores case, punctuation, and any suffix that starts with a slash.
mkTextEncoding :: String -> IO TextEncoding
mkTextEncoding name = maybe (ioError unknown) pure (lookup (key name) known)
  where
    key = map toUpper . filter isAlphaNum . takeWhile (/= '/')
    known = [("LATIN1", latin1), ("CHAR8", char8)]
      ++ [(key (show encoding), encoding) | encoding <- encodings]
    encodings = [utf8, utf8_bom, latin1, utf16, utf16be, utf16le, utf32, utf32be, utf32le]
    unknown = plainIOError NoSuchThing "mkTextEncoding" ("unknown encoding:" ++ name)
