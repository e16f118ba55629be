-- | Unsigned integers of fixed sizes, without their constructors.
module GHC.Word (module Data.Word, module GHC.Word) where

import Data.Word

eqWord, neWord, ltWord, leWord, gtWord, geWord :: Word -> Word -> Bool
eqWord = (==)
neWord = (/=)
ltWord = (<)
leWord = (<=)
gtWord = (>)
geWord = (>=)

eqWord8, neWord8, ltWord8, leWord8, gtWord8, geWord8 :: Word8 -> Word8 -> Bool
eqWord8 = (==)
neWord8 = (/=)
ltWord8 = (<)
leWord8 = (<=)
gtWord8 = (>)
geWord8 = (>=)

eqWord16, neWord16, ltWord16, leWord16, gtWord16, geWord16 :: Word16 -> Word16 -> Bool
eqWord16 = (==)
neWord16 = (/=)
ltWord16 = (<)
leWord16 = (<=)
gtWord16 = (>)
geWord16 = (>=)

eqWord32, neWord32, ltWord32, leWord32, gtWord32, geWord32 :: Word32 -> Word32 -> Bool
eqWord32 = (==)
neWord32 = (/=)
ltWord32 = (<)
leWord32 = (<=)
gtWord32 = (>)
geWord32 = (>=)

eqWord64, neWord64, ltWord64, leWord64, gtWord64, geWord64 :: Word64 -> Word64 -> Bool
eqWord64 = (==)
neWord64 = (/=)
ltWord64 = (<)
leWord64 = (<=)
gtWord64 = (>)
geWord64 = (>=)
