-- | The helpers of this module that need no pointers.
module Data.ByteString.Internal
  ( ByteString, StrictByteString, c2w, w2c, isSpaceWord8, isSpaceChar8
  , packBytes, packChars, unpackBytes, unpackChars
  ) where

import Data.ByteString (ByteString, StrictByteString)
import Data.Char (isSpace)
import Data.Word (Word8)
import Dicta.Packed (pack, unpack)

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
