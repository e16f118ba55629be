{-# LANGUAGE NoImplicitPrelude #-}

-- | Buffered access to files and the standard streams.
--
-- These check the handle's state and mode themselves, and raise @IOFailed@ under the name that
-- @System.IO@ has for the operation. Text is UTF-8 whatever the locale. When the reader of standard
-- output has gone, the program ends quietly with status 0.
module Dicta.Prim.Handle where

import Dicta.Prim

-- | It is closed once nothing refers to it.
data Handle

foreign import prim standardHandle :: Int -> Handle
foreign import prim sameHandle :: Handle -> Handle -> Bool

standardInput, standardOutput, standardError :: Handle
standardInput = standardHandle 0
standardOutput = standardHandle 1
standardError = standardHandle 2

-- | The evaluator knows these constructors by position. 'CreateMode' reads and writes a file that
-- must not exist yet.
data IOMode = ReadMode | WriteMode | AppendMode | ReadWriteMode | CreateMode

-- | The evaluator knows these constructors by position.
data SeekMode = AbsoluteSeek | RelativeSeek | SeekFromEnd

-- | A file may have many readers or one writer at a time.
openHandle :: [Char] -> IOMode -> IO Handle
openHandle path mode = openEvaluated (evaluated path) mode

foreign import prim openEvaluated :: [Char] -> IOMode -> IO Handle

-- | Closing twice does no harm.
foreign import prim closeHandle :: Handle -> IO ()

-- | The path it was opened with, or @<stdin>@, @<stdout>@ or @<stderr>@.
foreign import prim handleName :: Handle -> [Char]

-- | Another handle on the same open file, which shares its position.
foreign import prim duplicateHandle :: Handle -> IO Handle

-- | Closes the second handle, and makes it a duplicate of the first under its own name.
foreign import prim redirectHandle :: Handle -> Handle -> IO ()

-- | The evaluator knows these constructors by position.
data Lock = ForReading | ForWriting | Unlocked

-- | Tells whether it got the lock, and does not wait.
foreign import prim lockHandle :: Handle -> Lock -> IO Bool

-- * Properties

foreign import prim handleIsOpen :: Handle -> IO Bool
foreign import prim handleIsClosed :: Handle -> IO Bool
foreign import prim handleIsReadable :: Handle -> IO Bool
foreign import prim handleIsWritable :: Handle -> IO Bool
foreign import prim handleAppends :: Handle -> IO Bool
foreign import prim handleIsSeekable :: Handle -> IO Bool
foreign import prim handleIsTerminal :: Handle -> IO Bool

foreign import prim handleEchoes :: Handle -> IO Bool
foreign import prim setHandleEcho :: Handle -> Bool -> IO ()

-- A buffering mode is -2 for none, -1 for lines, 0 for blocks of the usual size, or else a size.
foreign import prim handleBuffering :: Handle -> IO Int
foreign import prim setHandleBuffering :: Handle -> Int -> IO ()

-- In binary mode, each character stands for one byte.
foreign import prim handleIsBinary :: Handle -> IO Bool
foreign import prim setHandleBinary :: Handle -> Bool -> IO ()

-- * Positions, in bytes

foreign import prim handleSize :: Handle -> IO Int
foreign import prim setHandleSize :: Handle -> Int -> IO ()
foreign import prim handlePosition :: Handle -> IO Int
foreign import prim seekHandle :: Handle -> SeekMode -> Int -> IO ()

-- * Reading

foreign import prim handleAtEnd :: Handle -> IO Bool
foreign import prim readChar :: Handle -> IO Char
foreign import prim peekChar :: Handle -> IO Char

-- | Whether a character can be read at once. It fails at the end of the input.
foreign import prim handleHasInput :: Handle -> IO Bool

-- | Leaves out the newline.
foreign import prim readLine :: Handle -> IO [Char]

-- | The rest of the input, read on demand. The handle is semi-closed at once, and closed at the
-- end.
readContents :: Handle -> IO [Char]
readContents handle = thenIO (semiCloseHandle handle) rest
  where
    rest = unsafeInterleaveIO (bindIO rest (readChunk handle))

foreign import prim semiCloseHandle :: Handle -> IO ()

-- | Some more of a semi-closed handle's input in front of the given text, which is not evaluated;
-- or @[]@ at the end.
foreign import prim readChunk :: Handle -> [Char] -> IO [Char]

-- * Writing

foreign import prim writeChar :: Handle -> Char -> IO ()
foreign import prim flushHandle :: Handle -> IO ()

-- | Writes each character as soon as it is evaluated, so the text may be endless.
writeString :: Handle -> [Char] -> IO ()
writeString handle text = bindIO (writeEvaluated handle text) continue
  where
    continue [] = returnIO ()
    continue rest@(c : _) = c `seq` writeString handle rest

-- | Writes some of the text that is evaluated already, and gives back the rest.
foreign import prim writeEvaluated :: Handle -> [Char] -> IO [Char]

-- | The same list with every element evaluated, as the primitives that take a list need it. They
-- must be given this result, since 'seq' alone does not order evaluation.
evaluated :: [a] -> [a]
evaluated list = go list
  where
    go [] = list
    go (x : rest) = x `seq` go rest
