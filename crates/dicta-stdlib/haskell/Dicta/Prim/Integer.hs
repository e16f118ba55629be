{-# LANGUAGE NoImplicitPrelude #-}

-- | Primitives on integers of any size.
module Dicta.Prim.Integer where

import Dicta.Prim

foreign import prim addInteger :: Integer -> Integer -> Integer
foreign import prim subtractInteger :: Integer -> Integer -> Integer
foreign import prim multiplyInteger :: Integer -> Integer -> Integer

negateInteger :: Integer -> Integer
negateInteger n = subtractInteger 0 n

-- All four raise DivideByZero.
foreign import prim quotInteger :: Integer -> Integer -> Integer
foreign import prim remInteger :: Integer -> Integer -> Integer
foreign import prim divInteger :: Integer -> Integer -> Integer
foreign import prim modInteger :: Integer -> Integer -> Integer

-- | Never negative.
foreign import prim gcdInteger :: Integer -> Integer -> Integer

foreign import prim equalInteger :: Integer -> Integer -> Bool
foreign import prim lessInteger :: Integer -> Integer -> Bool
foreign import prim atMostInteger :: Integer -> Integer -> Bool
foreign import prim compareInteger :: Integer -> Integer -> Ordering

-- The bits are those of two's complement.
foreign import prim andInteger :: Integer -> Integer -> Integer
foreign import prim orInteger :: Integer -> Integer -> Integer
foreign import prim xorInteger :: Integer -> Integer -> Integer

-- A negative distance raises Overflow. The right shift rounds down.
foreign import prim shiftLeftInteger :: Integer -> Int -> Integer
foreign import prim shiftRightInteger :: Integer -> Int -> Integer

-- | The set bits of the magnitude, negated for a negative number.
foreign import prim popCountInteger :: Integer -> Int

-- | How many bits the magnitude needs: 0 for zero, and otherwise one more than its logarithm to base 2.
foreign import prim bitLengthInteger :: Integer -> Int

foreign import prim intToInteger :: Int -> Integer
foreign import prim wordToInteger :: Word -> Integer

-- | Keeps the low 64 bits.
foreign import prim integerToInt :: Integer -> Int

-- | The decimal digits, after a minus sign if need be, in front of the given text, which is not evaluated.
foreign import prim showsInteger :: Integer -> [Char] -> [Char]
