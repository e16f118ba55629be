{-# LANGUAGE PatternSynonyms #-}
{-# LANGUAGE ViewPatterns #-}

-- | The lazy @ByteString@ as a list of chunks.
module Data.ByteString.Lazy.Internal
  ( ByteString (Empty, Chunk), LazyByteString, chunk, foldrChunks, foldlChunks, fromStrict, toStrict
  , invariant, checkInvariant, defaultChunkSize, smallChunkSize, chunkOverhead
  , packBytes, packChars, unpackBytes, unpackChars
  ) where

import Data.ByteString (StrictByteString)
import Data.ByteString.Lazy (LazyByteString, foldlChunks, foldrChunks)
import Data.Word (Word8)
import Dicta.ByteString qualified as Strict
import Dicta.ByteString.Lazy
import Dicta.Packed (pack, unpack)
import Dicta.Packed.Lazy (Lazy (..), chunkSize)
import Dicta.Packed.Slice (isEmpty)

pattern Empty :: ByteString
pattern Empty = ByteString (Lazy [])

pattern Chunk :: StrictByteString -> ByteString -> ByteString
pattern Chunk first rest <-
  ByteString (Lazy ((Strict.fromSlice -> first) : (ByteString . Lazy -> rest)))
  where
    Chunk !first (ByteString (Lazy rest)) = ByteString (Lazy (Strict.toSlice first : rest))

{-# COMPLETE Empty, Chunk #-}

chunk :: StrictByteString -> ByteString -> ByteString
chunk = (<>) . fromStrict

invariant :: ByteString -> Bool
invariant (ByteString (Lazy slices)) = not (any isEmpty slices)

checkInvariant :: ByteString -> ByteString
checkInvariant = foldrChunks check Empty
  where
    check first
      | first == mempty = error "Data.ByteString.Lazy: invariant violation"
      | otherwise = Chunk first

defaultChunkSize, smallChunkSize, chunkOverhead :: Int
defaultChunkSize = chunkSize
smallChunkSize = 4096 - chunkOverhead
chunkOverhead = 16

packBytes :: [Word8] -> ByteString
packBytes = pack

packChars :: [Char] -> ByteString
packChars = pack

unpackBytes :: ByteString -> [Word8]
unpackBytes = unpack

unpackChars :: ByteString -> [Char]
unpackChars = unpack
