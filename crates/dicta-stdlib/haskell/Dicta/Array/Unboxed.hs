{-# LANGUAGE AllowAmbiguousTypes #-}

-- | Arrays whose elements are packed: a 'Bool' takes a bit, and an 'Int' eight bytes.
module Dicta.Array.Unboxed where

import Control.Monad (forM_)
import Data.Int
import Data.Word
import Dicta.Array (safeRangeSize)
import Dicta.Ix
import Dicta.Prim
import Dicta.Prim.Bytes

class Unboxed e where
  bitWidth :: Int
  indexPacked :: Bytes -> Int -> e
  readPacked :: Bytes -> Int -> IO e
  writePacked :: Bytes -> Int -> e -> IO ()

-- | The bounds, the number of elements, and the elements in index order.
data Packed i e = Packed !(i, i) !Int !Bytes

-- | Every element is zero, or 'False'.
zeroed :: forall e i. (Unboxed e, Ix i) => (i, i) -> IO (Packed i e)
zeroed limits = do
  let !count = safeRangeSize limits
  bytes <- newBytes (bytesFor @e count)
  pure $! Packed limits count bytes

-- | A count that would overflow gives a size that no heap has.
bytesFor :: forall e. Unboxed e => Int -> Int
bytesFor count = (min count (maxBound `quot` 128) * bitWidth @e + 7) `quot` 8

filled :: forall e i. (Unboxed e, Ix i) => (i, i) -> e -> IO (Packed i e)
filled limits x = do
  word <- newBytes 8
  forM_ [0 .. 64 `quot` bitWidth @e - 1] (\offset -> writePacked word offset x)
  let !count = safeRangeSize limits
  Slice bytes _ _ <- evaluateIO (repeatSlice ((bytesFor @e count + 7) `quot` 8) (Slice word 0 8))
  pure $! Packed limits count bytes

clone :: Packed i e -> IO (Packed i e)
clone (Packed limits count bytes) = do
  copy <- newBytes (bytesCapacity bytes)
  copySlice (Slice bytes 0 (bytesCapacity bytes)) copy 0
  pure $! Packed limits count copy

instance Unboxed Bool where
  bitWidth = 1
  indexPacked = indexBit
  readPacked = readBit
  writePacked = writeBit

instance Unboxed Float where
  bitWidth = 32
  indexPacked = indexFloat
  readPacked = readFloat
  writePacked = writeFloat

instance Unboxed Double where
  bitWidth = 64
  indexPacked = indexDouble
  readPacked = readDouble
  writePacked = writeDouble

instance Unboxed Int where
  bitWidth = 64
  indexPacked = indexInt64
  readPacked = readInt64
  writePacked = write64

instance Unboxed Char where
  bitWidth = 32
  indexPacked bytes = intToChar . indexWord32 bytes
  readPacked bytes offset = readWord32 bytes offset >>= \code -> pure $! intToChar code
  writePacked bytes offset = write32 bytes offset . charToInt

-- The other whole numbers are converted from and to 'Int'.

indexAs :: Num e => (Bytes -> Int -> Int) -> Bytes -> Int -> e
indexAs fetch bytes offset = fromIntegral (fetch bytes offset)

readAs :: Num e => (Bytes -> Int -> IO Int) -> Bytes -> Int -> IO e
readAs fetch bytes offset = fetch bytes offset >>= \n -> pure $! fromIntegral n

writeAs :: Integral e => (Bytes -> Int -> Int -> IO ()) -> Bytes -> Int -> e -> IO ()
writeAs store bytes offset n = store bytes offset (fromIntegral n)

instance Unboxed Int8 where
  bitWidth = 8
  indexPacked = indexAs indexInt8
  readPacked = readAs readInt8
  writePacked = writeAs write8

instance Unboxed Int16 where
  bitWidth = 16
  indexPacked = indexAs indexInt16
  readPacked = readAs readInt16
  writePacked = writeAs write16

instance Unboxed Int32 where
  bitWidth = 32
  indexPacked = indexAs indexInt32
  readPacked = readAs readInt32
  writePacked = writeAs write32

instance Unboxed Int64 where
  bitWidth = 64
  indexPacked = indexAs indexInt64
  readPacked = readAs readInt64
  writePacked = writeAs write64

instance Unboxed Word where
  bitWidth = 64
  indexPacked = indexAs indexInt64
  readPacked = readAs readInt64
  writePacked = writeAs write64

instance Unboxed Word8 where
  bitWidth = 8
  indexPacked = indexAs indexWord8
  readPacked = readAs readWord8
  writePacked = writeAs write8

instance Unboxed Word16 where
  bitWidth = 16
  indexPacked = indexAs indexWord16
  readPacked = readAs readWord16
  writePacked = writeAs write16

instance Unboxed Word32 where
  bitWidth = 32
  indexPacked = indexAs indexWord32
  readPacked = readAs readWord32
  writePacked = writeAs write32

instance Unboxed Word64 where
  bitWidth = 64
  indexPacked = indexAs indexInt64
  readPacked = readAs readInt64
  writePacked = writeAs write64
