-- | Hints on chunks, which change no content, and numbers in the machine's own byte order.
module Data.ByteString.Builder.Extra
  ( AllocationStrategy, safeStrategy, untrimmedStrategy, toLazyByteStringWith, flush
  , defaultChunkSize, smallChunkSize, byteStringCopy, byteStringInsert, byteStringThreshold
  , lazyByteStringCopy, lazyByteStringInsert, lazyByteStringThreshold
  , intHost, int16Host, int32Host, int64Host, wordHost, word16Host, word32Host, word64Host
  , floatHost, doubleHost
  ) where

import Data.ByteString (StrictByteString)
import Data.ByteString.Builder
import Data.ByteString.Lazy (LazyByteString, toChunks)
import Data.ByteString.Lazy.Internal (defaultChunkSize, smallChunkSize)
import Data.Int
import Data.Word
import Dicta.ByteString.Builder (Builder (..))
import Dicta.Packed.Builder (piece)
import Dicta.Packed.Slice (noBytes)

-- * Chunks

data AllocationStrategy = AnyStrategy

safeStrategy, untrimmedStrategy :: Int -> Int -> AllocationStrategy
safeStrategy _ _ = AnyStrategy
untrimmedStrategy _ _ = AnyStrategy

-- | Also takes what follows the builder's bytes.
toLazyByteStringWith :: AllocationStrategy -> LazyByteString -> Builder -> LazyByteString
toLazyByteStringWith _ rest builder = toLazyByteString builder <> rest

-- | Ends a chunk.
flush :: Builder
flush = Builder (piece noBytes)

byteStringCopy, byteStringInsert :: StrictByteString -> Builder
byteStringCopy = byteString
byteStringInsert bytes = flush <> byteString bytes <> flush

byteStringThreshold :: Int -> StrictByteString -> Builder
byteStringThreshold _ = byteString

lazyByteStringCopy, lazyByteStringInsert :: LazyByteString -> Builder
lazyByteStringCopy = lazyByteString
lazyByteStringInsert = foldMap byteStringInsert . toChunks

lazyByteStringThreshold :: Int -> LazyByteString -> Builder
lazyByteStringThreshold _ = lazyByteString

-- * Numbers

intHost :: Int -> Builder
intHost = int64LE . fromIntegral

wordHost :: Word -> Builder
wordHost = word64LE . fromIntegral

int16Host :: Int16 -> Builder
int16Host = int16LE

int32Host :: Int32 -> Builder
int32Host = int32LE

int64Host :: Int64 -> Builder
int64Host = int64LE

word16Host :: Word16 -> Builder
word16Host = word16LE

word32Host :: Word32 -> Builder
word32Host = word32LE

word64Host :: Word64 -> Builder
word64Host = word64LE

floatHost :: Float -> Builder
floatHost = floatLE

doubleHost :: Double -> Builder
doubleHost = doubleLE
