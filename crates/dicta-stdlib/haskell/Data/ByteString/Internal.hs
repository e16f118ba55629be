-- | The helpers of this module that need no pointers.
module Data.ByteString.Internal
  ( ByteString, StrictByteString, c2w, w2c, isSpaceWord8, isSpaceChar8
  , packBytes, packChars, unpackBytes, unpackChars, unsafePackLenBytes, unsafePackLenChars
  , packUptoLenBytes, packUptoLenChars, unpackAppendBytesLazy, unpackAppendBytesStrict
  , unpackAppendCharsLazy, unpackAppendCharsStrict, empty, findIndexOrLength
  , SizeOverflowException, overflowError, checkedAdd, checkedMultiply, accursedUnutterablePerformIO
  ) where

import Control.Exception (Exception, throw)
import Control.Monad (guard)
import Data.Bifunctor (first)
import Data.Bits (toIntegralSized)
import Data.ByteString (ByteString, StrictByteString, empty)
import Data.ByteString qualified as Bytes
import Data.Char (isSpace)
import Data.Maybe (fromMaybe)
import Data.Word (Word8)
import Dicta.Packed (pack, unpack)
import Dicta.Prim (unsafePerformIO)

c2w :: Char -> Word8
c2w = fromIntegral . fromEnum

w2c :: Word8 -> Char
w2c = toEnum . fromEnum

isSpaceWord8 :: Word8 -> Bool
isSpaceWord8 = isSpace . w2c

isSpaceChar8 :: Char -> Bool
isSpaceChar8 = isSpaceWord8 . c2w

packBytes :: [Word8] -> ByteString
packBytes = pack

packChars :: String -> ByteString
packChars = pack

unpackBytes :: ByteString -> [Word8]
unpackBytes = unpack

unpackChars :: ByteString -> String
unpackChars = unpack

unsafePackLenBytes :: Int -> [Word8] -> ByteString
unsafePackLenBytes size = pack . take size

unsafePackLenChars :: Int -> [Char] -> ByteString
unsafePackLenChars size = pack . take size

packUptoLenBytes :: Int -> [Word8] -> (ByteString, [Word8])
packUptoLenBytes size = first pack . splitAt size

packUptoLenChars :: Int -> [Char] -> (ByteString, [Char])
packUptoLenChars size = first pack . splitAt size

unpackAppendBytesLazy, unpackAppendBytesStrict :: ByteString -> [Word8] -> [Word8]
unpackAppendBytesLazy = (++) . unpack
unpackAppendBytesStrict bytes !rest = unpack bytes ++ rest

unpackAppendCharsLazy, unpackAppendCharsStrict :: ByteString -> [Char] -> [Char]
unpackAppendCharsLazy = (++) . unpack
unpackAppendCharsStrict bytes !rest = unpack bytes ++ rest

findIndexOrLength :: (Word8 -> Bool) -> ByteString -> Int
findIndexOrLength holds = Bytes.length . Bytes.takeWhile (not . holds)

accursedUnutterablePerformIO :: IO a -> a
accursedUnutterablePerformIO = unsafePerformIO

-- * Sizes

newtype SizeOverflowException = SizeOverflowException String

instance Show SizeOverflowException where
  show (SizeOverflowException message) = message

instance Exception SizeOverflowException

-- | These three take the function to blame.
overflowError :: String -> a
overflowError caller =
  throw (SizeOverflowException ("Data.ByteString." ++ caller ++ ": size overflow"))

checkedAdd, checkedMultiply :: String -> Int -> Int -> Int
checkedAdd caller x y = checked caller (toInteger x + toInteger y)
checkedMultiply caller x y = checked caller (toInteger x * toInteger y)

checked :: String -> Integer -> Int
checked caller size = fromMaybe (overflowError caller) (guard (size >= 0) >> toIntegralSized size)
