{-# LANGUAGE NoImplicitPrelude #-}

-- | Packed bytes, for @ByteString@, @Text@ and unboxed arrays.
--
-- An index counts elements of the size that the operation names, and all are little-endian. One
-- beyond the array raises a fault.
module Dicta.Prim.Bytes where

import Dicta.Base
import Dicta.Prim.Handle (Handle)

-- * Arrays

-- | Whoever makes one may write to it until others can see it.
data Bytes

-- | At least this many zeros.
foreign import prim newBytes :: Int -> IO Bytes

foreign import prim bytesCapacity :: Bytes -> Int
foreign import prim sameBytes :: Bytes -> Bytes -> Bool

foreign import prim indexBit :: Bytes -> Int -> Bool
foreign import prim indexWord8 :: Bytes -> Int -> Int
foreign import prim indexWord16 :: Bytes -> Int -> Int
foreign import prim indexWord32 :: Bytes -> Int -> Int
foreign import prim indexInt8 :: Bytes -> Int -> Int
foreign import prim indexInt16 :: Bytes -> Int -> Int
foreign import prim indexInt32 :: Bytes -> Int -> Int
foreign import prim indexInt64 :: Bytes -> Int -> Int
foreign import prim indexFloat :: Bytes -> Int -> Float
foreign import prim indexDouble :: Bytes -> Int -> Double

foreign import prim readBit :: Bytes -> Int -> IO Bool
foreign import prim readWord8 :: Bytes -> Int -> IO Int
foreign import prim readWord16 :: Bytes -> Int -> IO Int
foreign import prim readWord32 :: Bytes -> Int -> IO Int
foreign import prim readInt8 :: Bytes -> Int -> IO Int
foreign import prim readInt16 :: Bytes -> Int -> IO Int
foreign import prim readInt32 :: Bytes -> Int -> IO Int
foreign import prim readInt64 :: Bytes -> Int -> IO Int
foreign import prim readFloat :: Bytes -> Int -> IO Float
foreign import prim readDouble :: Bytes -> Int -> IO Double

-- Those for integers keep the low bits.
foreign import prim writeBit :: Bytes -> Int -> Bool -> IO ()
foreign import prim write8 :: Bytes -> Int -> Int -> IO ()
foreign import prim write16 :: Bytes -> Int -> Int -> IO ()
foreign import prim write32 :: Bytes -> Int -> Int -> IO ()
foreign import prim write64 :: Bytes -> Int -> Int -> IO ()
foreign import prim writeFloat :: Bytes -> Int -> Float -> IO ()
foreign import prim writeDouble :: Bytes -> Int -> Double -> IO ()

-- * Slices

-- | An array, a start and a length. The evaluator knows this layout.
data Slice = Slice !Bytes !Int !Int

foreign import prim equalSlices :: Slice -> Slice -> Bool
foreign import prim compareSlices :: Slice -> Slice -> Ordering

-- | Copies to an offset of the array.
foreign import prim copySlice :: Slice -> Bytes -> Int -> IO ()

-- These four, and the next, give the whole of a new array.
foreign import prim appendSlices :: Slice -> Slice -> Slice
foreign import prim repeatSlice :: Int -> Slice -> Slice
foreign import prim reverseBytes :: Slice -> Slice
foreign import prim sortBytes :: Slice -> Slice

-- | Puts the separator between the parts, which must all be evaluated.
foreign import prim joinEvaluated :: Slice -> [Slice] -> Slice

-- These look for the first in the second. A position is -1 if there is none.
foreign import prim findSlice :: Slice -> Slice -> Int
foreign import prim findLastSlice :: Slice -> Slice -> Int
foreign import prim countSlice :: Slice -> Slice -> Int

-- | The bytes in front of a list, which is not evaluated. The elements must be held as an 'Int' is.
foreign import prim unpackBytes :: Slice -> [e] -> [e]

-- | The low bytes of the elements, if the list is short and wholly evaluated, as a literal is.
foreign import prim packLiteralBytes :: [e] -> Maybe Slice

-- The first word, which is empty if there is none, and what follows it.
foreign import prim firstWordBytes :: Slice -> (Slice, Slice)
foreign import prim firstWordUtf8 :: Slice -> (Slice, Slice)

-- | Reads decimal digits, after a sign or not, and gives the rest too.
foreign import prim parseInteger :: Slice -> Maybe (Integer, Slice)

foreign import prim decimalSlice :: Integer -> Slice

-- * UTF-8

-- | Gives the offset after the character. A surrogate is written as U+FFFD.
foreign import prim writeUtf8 :: Bytes -> Int -> Char -> IO Int

foreign import prim countUtf8 :: Slice -> Int

-- How many bytes the first so many characters take, and the last so many.
foreign import prim measureUtf8 :: Int -> Slice -> Int
foreign import prim measureUtf8Back :: Int -> Slice -> Int

-- | How many bytes are valid, and whether the rest could be the start of a character.
foreign import prim validateUtf8 :: Slice -> (Int, Bool)

foreign import prim reverseUtf8 :: Slice -> Slice
foreign import prim unpackUtf8 :: Slice -> [Char] -> [Char]
foreign import prim packLiteralUtf8 :: [Char] -> Maybe Slice

-- The full case mappings, in which a character may become several.
foreign import prim upperCaseUtf8 :: Slice -> Slice
foreign import prim lowerCaseUtf8 :: Slice -> Slice
foreign import prim foldCaseUtf8 :: Slice -> Slice

-- A path's bytes. In the string, which must be evaluated, surrogates stand for what is not UTF-8.
foreign import prim packSystemString :: [Char] -> Slice
foreign import prim unpackSystemString :: Slice -> [Char]

-- * Handles

-- | Takes up to the second number of bytes. It waits for the lesser number, unless the input ends.
foreign import prim readBytes :: Handle -> Int -> Int -> IO Slice

-- | Leaves out the newline.
foreign import prim readLineBytes :: Handle -> IO Slice

-- | Closes the handle.
foreign import prim readAllBytes :: Handle -> IO Slice

foreign import prim writeBytes :: Handle -> Slice -> IO ()

-- These convert between UTF-8 and the handle's own encoding.
foreign import prim readLineText :: Handle -> IO Slice
foreign import prim readAllText :: Handle -> IO Slice
foreign import prim writeText :: Handle -> Slice -> IO ()

-- | What can be read without waiting, but at least a character. The end closes the handle.
foreign import prim readChunkText :: Handle -> IO Slice
