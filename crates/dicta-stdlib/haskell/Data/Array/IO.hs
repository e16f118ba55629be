-- | Mutable arrays in the 'IO' monad.
module Data.Array.IO (IOArray, IOUArray, module Data.Array.MArray, hGetArray, hPutArray) where

import Data.Array.MArray
import Data.Word (Word8)
import Dicta.Array.Mutable (IOArray, IOUArray (..), STUArray (..))
import Dicta.Array.Unboxed (Packed (..))
import Dicta.IOError
import Dicta.Prim.Bytes
import Dicta.Prim.Handle qualified as Raw

-- | Reads at most this many bytes into the start of the array, and says how many there were.
hGetArray :: Handle -> IOUArray Int Word8 -> Int -> IO Int
hGetArray = transfer "hGetArray" $ \raw bytes count -> do
  received@(Slice _ _ size) <- readBytes raw maxBound count
  size <$ copySlice received bytes 0

-- | Writes this many bytes from the start of the array.
hPutArray :: Handle -> IOUArray Int Word8 -> Int -> IO ()
hPutArray = transfer "hPutArray" (\raw bytes count -> writeBytes raw (Slice bytes 0 count))

transfer ::
  String -> (Raw.Handle -> Bytes -> Int -> IO a) -> Handle -> IOUArray Int Word8 -> Int -> IO a
transfer operation action handle@(Handle raw) (IOUArray (STUArray (Packed _ size bytes))) count
  | count < 0 || count > size = ioError (badBufferSize operation handle count)
  | otherwise = action raw bytes count
