-- | Operations that trust their arguments to be in range. One that is not gives nonsense or an
-- error, but never harms memory.
module Data.ByteString.Unsafe
  ( unsafeHead, unsafeTail, unsafeInit, unsafeLast, unsafeIndex, unsafeTake, unsafeDrop
  ) where

import Data.Word (Word8)
import Dicta.ByteString (ByteString, fromSlice, toSlice)
import Dicta.Packed (size)
import Dicta.Packed.Slice

unsafeIndex :: ByteString -> Int -> Word8
unsafeIndex = elementAt @Octets . toSlice

unsafeTake, unsafeDrop :: Int -> ByteString -> ByteString
unsafeTake count = fromSlice . takeBytes count . toSlice
unsafeDrop count = fromSlice . dropBytes count . toSlice

unsafeHead, unsafeLast :: ByteString -> Word8
unsafeHead bytes = unsafeIndex bytes 0
unsafeLast bytes = unsafeIndex bytes (size bytes - 1)

unsafeTail, unsafeInit :: ByteString -> ByteString
unsafeTail = unsafeDrop 1
unsafeInit bytes = unsafeTake (size bytes - 1) bytes
