{-# LANGUAGE MagicHash #-}

-- | What derived instances apply to unboxed fields. Only a program that uses an installed GHC's
-- library has such values, and that is checked but never run, so only the types here matter.
module Dicta.Boxing where

import Data.Int
import Data.Word
import Dicta.Builtin

unavailable :: a
unavailable = errorWithoutStackTrace "dicta has no unboxed values"

boxChar :: Char# -> Char
boxChar _ = unavailable

boxInt :: Int# -> Int
boxInt _ = unavailable

boxInt8 :: Int8# -> Int8
boxInt8 _ = unavailable

boxInt16 :: Int16# -> Int16
boxInt16 _ = unavailable

boxInt32 :: Int32# -> Int32
boxInt32 _ = unavailable

boxInt64 :: Int64# -> Int64
boxInt64 _ = unavailable

boxWord :: Word# -> Word
boxWord _ = unavailable

boxWord8 :: Word8# -> Word8
boxWord8 _ = unavailable

boxWord16 :: Word16# -> Word16
boxWord16 _ = unavailable

boxWord32 :: Word32# -> Word32
boxWord32 _ = unavailable

boxWord64 :: Word64# -> Word64
boxWord64 _ = unavailable

boxAddr :: Addr# -> Word
boxAddr _ = unavailable

boxFloat :: Float# -> Float
boxFloat _ = unavailable

boxDouble :: Double# -> Double
boxDouble _ = unavailable
