-- | Encodings of single values, from which builders are made.
module Data.ByteString.Builder.Prim
  ( BoundedPrim, FixedPrim, (>$<), (>*<), module Data.ByteString.Builder.Prim
  ) where

import Data.ByteString (StrictByteString)
import Data.ByteString.Builder (Builder)
import Data.ByteString.Builder qualified as Builder
import Data.ByteString.Builder.Extra qualified as Builder
import Data.ByteString.Lazy (LazyByteString)
import Data.Int
import Data.List (unfoldr)
import Data.Word
import Dicta.ByteString.Prim
import Dicta.Packed (unpack)

-- * Combining

emptyF :: FixedPrim a
emptyF = FixedPrim mempty

emptyB :: BoundedPrim a
emptyB = BoundedPrim mempty

liftFixedToBounded :: FixedPrim a -> BoundedPrim a
liftFixedToBounded = BoundedPrim . primFixed

eitherB :: BoundedPrim a -> BoundedPrim b -> BoundedPrim (Either a b)
eitherB left right = BoundedPrim (either (primBounded left) (primBounded right))

condB :: (a -> Bool) -> BoundedPrim a -> BoundedPrim a -> BoundedPrim a
condB holds yes no = BoundedPrim (\x -> primBounded (if holds x then yes else no) x)

-- * Using

primFixed :: FixedPrim a -> a -> Builder
primFixed (FixedPrim write) = write

primMapListFixed :: FixedPrim a -> [a] -> Builder
primMapListFixed = foldMap . primFixed

primUnfoldrFixed :: FixedPrim b -> (a -> Maybe (b, a)) -> a -> Builder
primUnfoldrFixed prim next = primMapListFixed prim . unfoldr next

primMapByteStringFixed :: FixedPrim Word8 -> StrictByteString -> Builder
primMapByteStringFixed prim = primMapListFixed prim . unpack

primMapLazyByteStringFixed :: FixedPrim Word8 -> LazyByteString -> Builder
primMapLazyByteStringFixed prim = primMapListFixed prim . unpack

primBounded :: BoundedPrim a -> a -> Builder
primBounded (BoundedPrim write) = write

primMapListBounded :: BoundedPrim a -> [a] -> Builder
primMapListBounded = foldMap . primBounded

primUnfoldrBounded :: BoundedPrim b -> (a -> Maybe (b, a)) -> a -> Builder
primUnfoldrBounded prim next = primMapListBounded prim . unfoldr next

primMapByteStringBounded :: BoundedPrim Word8 -> StrictByteString -> Builder
primMapByteStringBounded prim = primMapListBounded prim . unpack

primMapLazyByteStringBounded :: BoundedPrim Word8 -> LazyByteString -> Builder
primMapLazyByteStringBounded prim = primMapListBounded prim . unpack

-- * For each type

char7, char8 :: FixedPrim Char
char7 = FixedPrim Builder.char7
char8 = FixedPrim Builder.char8

charUtf8 :: BoundedPrim Char
charUtf8 = BoundedPrim Builder.charUtf8

intHost :: FixedPrim Int
intHost = FixedPrim Builder.intHost

intDec :: BoundedPrim Int
intDec = BoundedPrim Builder.intDec

int8, int8HexFixed :: FixedPrim Int8
int8 = FixedPrim Builder.int8
int8HexFixed = FixedPrim Builder.int8HexFixed

int8Dec :: BoundedPrim Int8
int8Dec = BoundedPrim Builder.int8Dec

int16BE, int16LE, int16Host, int16HexFixed :: FixedPrim Int16
int16BE = FixedPrim Builder.int16BE
int16LE = FixedPrim Builder.int16LE
int16Host = FixedPrim Builder.int16Host
int16HexFixed = FixedPrim Builder.int16HexFixed

int16Dec :: BoundedPrim Int16
int16Dec = BoundedPrim Builder.int16Dec

int32BE, int32LE, int32Host, int32HexFixed :: FixedPrim Int32
int32BE = FixedPrim Builder.int32BE
int32LE = FixedPrim Builder.int32LE
int32Host = FixedPrim Builder.int32Host
int32HexFixed = FixedPrim Builder.int32HexFixed

int32Dec :: BoundedPrim Int32
int32Dec = BoundedPrim Builder.int32Dec

int64BE, int64LE, int64Host, int64HexFixed :: FixedPrim Int64
int64BE = FixedPrim Builder.int64BE
int64LE = FixedPrim Builder.int64LE
int64Host = FixedPrim Builder.int64Host
int64HexFixed = FixedPrim Builder.int64HexFixed

int64Dec :: BoundedPrim Int64
int64Dec = BoundedPrim Builder.int64Dec

wordHost :: FixedPrim Word
wordHost = FixedPrim Builder.wordHost

wordDec, wordHex :: BoundedPrim Word
wordDec = BoundedPrim Builder.wordDec
wordHex = BoundedPrim Builder.wordHex

word8, word8HexFixed :: FixedPrim Word8
word8 = FixedPrim Builder.word8
word8HexFixed = FixedPrim Builder.word8HexFixed

word8Dec, word8Hex :: BoundedPrim Word8
word8Dec = BoundedPrim Builder.word8Dec
word8Hex = BoundedPrim Builder.word8Hex

word16BE, word16LE, word16Host, word16HexFixed :: FixedPrim Word16
word16BE = FixedPrim Builder.word16BE
word16LE = FixedPrim Builder.word16LE
word16Host = FixedPrim Builder.word16Host
word16HexFixed = FixedPrim Builder.word16HexFixed

word16Dec, word16Hex :: BoundedPrim Word16
word16Dec = BoundedPrim Builder.word16Dec
word16Hex = BoundedPrim Builder.word16Hex

word32BE, word32LE, word32Host, word32HexFixed :: FixedPrim Word32
word32BE = FixedPrim Builder.word32BE
word32LE = FixedPrim Builder.word32LE
word32Host = FixedPrim Builder.word32Host
word32HexFixed = FixedPrim Builder.word32HexFixed

word32Dec, word32Hex :: BoundedPrim Word32
word32Dec = BoundedPrim Builder.word32Dec
word32Hex = BoundedPrim Builder.word32Hex

word64BE, word64LE, word64Host, word64HexFixed :: FixedPrim Word64
word64BE = FixedPrim Builder.word64BE
word64LE = FixedPrim Builder.word64LE
word64Host = FixedPrim Builder.word64Host
word64HexFixed = FixedPrim Builder.word64HexFixed

word64Dec, word64Hex :: BoundedPrim Word64
word64Dec = BoundedPrim Builder.word64Dec
word64Hex = BoundedPrim Builder.word64Hex

floatBE, floatLE, floatHost, floatHexFixed :: FixedPrim Float
floatBE = FixedPrim Builder.floatBE
floatLE = FixedPrim Builder.floatLE
floatHost = FixedPrim Builder.floatHost
floatHexFixed = FixedPrim Builder.floatHexFixed

doubleBE, doubleLE, doubleHost, doubleHexFixed :: FixedPrim Double
doubleBE = FixedPrim Builder.doubleBE
doubleLE = FixedPrim Builder.doubleLE
doubleHost = FixedPrim Builder.doubleHost
doubleHexFixed = FixedPrim Builder.doubleHexFixed
