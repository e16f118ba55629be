-- | Making a long @ByteString@ from many short pieces, in linear time.
module Data.ByteString.Builder
  ( Builder, toLazyByteString, hPutBuilder, writeFile, byteString, lazyByteString, shortByteString

    -- * Binary
  , int8, int16BE, int32BE, int64BE, int16LE, int32LE, int64LE
  , word8, word16BE, word32BE, word64BE, word16LE, word32LE, word64LE
  , floatBE, doubleBE, floatLE, doubleLE

    -- * Characters
  , char7, string7, char8, string8, charUtf8, stringUtf8

    -- * Decimal
  , int8Dec, int16Dec, int32Dec, int64Dec, intDec, integerDec
  , word8Dec, word16Dec, word32Dec, word64Dec, wordDec, floatDec, doubleDec
  , FloatFormat, formatFloat, formatDouble, standard, standardDefaultPrecision, scientific, generic

    -- * Hexadecimal
  , word8Hex, word16Hex, word32Hex, word64Hex, wordHex
  , int8HexFixed, int16HexFixed, int32HexFixed, int64HexFixed
  , word8HexFixed, word16HexFixed, word32HexFixed, word64HexFixed
  , floatHexFixed, doubleHexFixed, byteStringHex, lazyByteStringHex
  ) where

import Data.Bits (FiniteBits (..), shiftR, (.&.))
import Data.Char (intToDigit)
import Data.Int
import Data.Word
import Dicta.ByteString qualified as Strict
import Dicta.ByteString.Builder
import Dicta.ByteString.Lazy qualified as Lazy
import Dicta.ByteString.Short (ShortByteString)
import Dicta.IO (onBehalfOf)
import Dicta.IOError (Handle)
import Dicta.Packed (pack, unpack)
import Dicta.Packed.Builder
import Dicta.Packed.Slice
import Dicta.Prim (unsafePerformIO)
import Dicta.Prim.Bytes
import Numeric (showEFloat, showFFloat, showHex)
import Prelude hiding (writeFile)

hPutBuilder :: Handle -> Builder -> IO ()
hPutBuilder handle = onBehalfOf "hPut" . Strict.hPut handle . toLazyByteString

writeFile :: FilePath -> Builder -> IO ()
writeFile path = Strict.writeFile path . toLazyByteString

byteString :: Strict.ByteString -> Builder
byteString = Builder . piecesOf

shortByteString :: ShortByteString -> Builder
shortByteString = Builder . piecesOf

-- * Binary

word8 :: Word8 -> Builder
word8 = Builder . piece . encodeElement @Octets

int8 :: Int8 -> Builder
int8 = word8 . fromIntegral

littleEndian, bigEndian :: (FiniteBits a, Integral a) => a -> Builder
littleEndian = Builder . piece . bytesOf
bigEndian = Builder . piece . reverseBytes . bytesOf

bytesOf :: (FiniteBits a, Integral a) => a -> Slice
bytesOf n = Slice (stored write64 (fromIntegral n)) 0 (finiteBitSize n `quot` 8)

stored :: (Bytes -> Int -> a -> IO ()) -> a -> Bytes
stored write x = unsafePerformIO (newBytes 8 >>= \bytes -> bytes <$ write bytes 0 x)

floatBits :: Float -> Int32
floatBits x = fromIntegral (indexInt32 (stored writeFloat x) 0)

doubleBits :: Double -> Int64
doubleBits x = fromIntegral (indexInt64 (stored writeDouble x) 0)

-- * Characters

char7, char8, charUtf8 :: Char -> Builder
char7 = Builder . piece . oneByte . (.&. 0x7f) . fromEnum
char8 = Builder . piece . encodeElement @Octets
charUtf8 = Builder . piece . encodeElement @Utf8

string7, string8 :: String -> Builder
string7 = foldMap char7
string8 = lazyByteString . pack

-- * Numbers as text

decimal :: Integral a => a -> Builder
decimal = Builder . decimalPiece

hexadecimal :: Integral a => a -> Builder
hexadecimal n = string8 (showHex n "")

fixedHexadecimal :: (FiniteBits a, Integral a) => a -> Builder
fixedHexadecimal n = string8 [digit shift | shift <- [size - 4, size - 8 .. 0]]
  where
    size = finiteBitSize n
    digit shift = intToDigit (fromIntegral (n `shiftR` shift .&. 15))

byteStringHex :: Strict.ByteString -> Builder
byteStringHex = foldMap word8HexFixed . unpack

lazyByteStringHex :: Lazy.ByteString -> Builder
lazyByteStringHex = foldMap word8HexFixed . unpack

data FloatFormat = Standard (Maybe Int) | Scientific | Generic

standard :: Int -> FloatFormat
standard = Standard . Just

standardDefaultPrecision, scientific, generic :: FloatFormat
standardDefaultPrecision = Standard Nothing
scientific = Scientific
generic = Generic

formatReal :: (RealFloat a, Show a) => FloatFormat -> a -> Builder
formatReal format x = string8 $ case format of
  -- GHC writes a zero alike at every precision.
  Standard _ | x == 0 -> show x
  Standard digits -> showFFloat digits x ""
  Scientific -> showEFloat Nothing x ""
  Generic -> show x

formatFloat :: FloatFormat -> Float -> Builder
formatFloat = formatReal

formatDouble :: FloatFormat -> Double -> Builder
formatDouble = formatReal

-- * The same for each type

intDec :: Int -> Builder
intDec = decimal

integerDec :: Integer -> Builder
integerDec = decimal

wordDec, wordHex :: Word -> Builder
wordDec = decimal
wordHex = hexadecimal

int8Dec, int8HexFixed :: Int8 -> Builder
int8Dec = decimal
int8HexFixed = fixedHexadecimal

int16BE, int16LE, int16Dec, int16HexFixed :: Int16 -> Builder
int16BE = bigEndian
int16LE = littleEndian
int16Dec = decimal
int16HexFixed = fixedHexadecimal

int32BE, int32LE, int32Dec, int32HexFixed :: Int32 -> Builder
int32BE = bigEndian
int32LE = littleEndian
int32Dec = decimal
int32HexFixed = fixedHexadecimal

int64BE, int64LE, int64Dec, int64HexFixed :: Int64 -> Builder
int64BE = bigEndian
int64LE = littleEndian
int64Dec = decimal
int64HexFixed = fixedHexadecimal

word8Dec, word8Hex, word8HexFixed :: Word8 -> Builder
word8Dec = decimal
word8Hex = hexadecimal
word8HexFixed = fixedHexadecimal

word16BE, word16LE, word16Dec, word16Hex, word16HexFixed :: Word16 -> Builder
word16BE = bigEndian
word16LE = littleEndian
word16Dec = decimal
word16Hex = hexadecimal
word16HexFixed = fixedHexadecimal

word32BE, word32LE, word32Dec, word32Hex, word32HexFixed :: Word32 -> Builder
word32BE = bigEndian
word32LE = littleEndian
word32Dec = decimal
word32Hex = hexadecimal
word32HexFixed = fixedHexadecimal

word64BE, word64LE, word64Dec, word64Hex, word64HexFixed :: Word64 -> Builder
word64BE = bigEndian
word64LE = littleEndian
word64Dec = decimal
word64Hex = hexadecimal
word64HexFixed = fixedHexadecimal

floatBE, floatLE, floatDec, floatHexFixed :: Float -> Builder
floatBE = bigEndian . floatBits
floatLE = littleEndian . floatBits
floatDec = formatReal Generic
floatHexFixed = fixedHexadecimal . floatBits

doubleBE, doubleLE, doubleDec, doubleHexFixed :: Double -> Builder
doubleBE = bigEndian . doubleBits
doubleLE = littleEndian . doubleBits
doubleDec = formatReal Generic
doubleHexFixed = fixedHexadecimal . doubleBits
