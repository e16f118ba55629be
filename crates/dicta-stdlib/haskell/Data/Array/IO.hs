-- | Mutable arrays in the 'IO' monad.
module Data.Array.IO (IOArray, IOUArray, module Data.Array.MArray, hGetArray, hPutArray) where

import Control.Exception (bracket)
import Data.Array.MArray
import Data.Word (Word8)
import Dicta.Array.Mutable (IOArray, IOUArray)
import Dicta.IOError
import Dicta.Prim.Handle qualified as Raw

-- | Reads at most this many bytes into the start of the array, and says how many there were.
hGetArray :: Handle -> IOUArray Int Word8 -> Int -> IO Int
hGetArray handle buffer count = transfer "hGetArray" handle buffer count $ \raw first ->
  let go done = do
        finished <- if done == count then pure True else Raw.handleAtEnd raw
        if finished
          then pure done
          else Raw.readChar raw >>= writeArray buffer (first + done) . toEnum . fromEnum >> go (done + 1)
   in go 0

-- | Writes this many bytes from the start of the array.
hPutArray :: Handle -> IOUArray Int Word8 -> Int -> IO ()
hPutArray handle buffer count = transfer "hPutArray" handle buffer count $ \raw _ ->
  getElems buffer >>= Raw.writeString raw . map (toEnum . fromEnum) . take count

-- | Checks the count, then runs an action in binary mode, giving it the array's first index.
transfer :: String -> Handle -> IOUArray Int Word8 -> Int -> (Raw.Handle -> Int -> IO a) -> IO a
transfer operation handle@(Handle raw) buffer count action = do
  limits <- getBounds buffer
  if count < 0 || count > rangeSize limits
    then ioError (badBufferSize operation handle count)
    else bracket (Raw.handleIsBinary raw) (Raw.setHandleBinary raw) $ \_ ->
      Raw.setHandleBinary raw True >> action raw (fst limits)
