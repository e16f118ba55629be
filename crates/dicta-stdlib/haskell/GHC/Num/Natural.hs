-- | GHC's functions on natural numbers.
module GHC.Num.Natural (Natural, module GHC.Num.Natural) where

import Data.Bits
import GHC.Num.Integer
import Numeric.Natural

naturalAdd, naturalMul, naturalQuot, naturalRem, naturalGcd :: Natural -> Natural -> Natural
naturalAdd = (+)
naturalMul = (*)
naturalQuot = quot
naturalRem = rem
naturalGcd = gcd

naturalLcm, naturalAnd, naturalOr, naturalXor, naturalSubThrow :: Natural -> Natural -> Natural
naturalLcm = lcm
naturalAnd = (.&.)
naturalOr = (.|.)
naturalXor = xor
naturalSubThrow = (-)

naturalQuotRem :: Natural -> Natural -> (Natural, Natural)
naturalQuotRem = quotRem

naturalEq, naturalNe, naturalLt, naturalLe, naturalGt, naturalGe :: Natural -> Natural -> Bool
naturalEq = (==)
naturalNe = (/=)
naturalLt = (<)
naturalLe = (<=)
naturalGt = (>)
naturalGe = (>=)

naturalCompare :: Natural -> Natural -> Ordering
naturalCompare = compare

naturalIsZero, naturalIsOne :: Natural -> Bool
naturalIsZero = (== 0)
naturalIsOne = (== 1)

naturalFromWord :: Word -> Natural
naturalFromWord = fromIntegral

naturalToWord, naturalLog2 :: Natural -> Word
naturalToWord = fromIntegral
naturalLog2 = integerLog2 . toInteger

naturalLogBase :: Natural -> Natural -> Word
naturalLogBase base = integerLogBase (toInteger base) . toInteger

naturalLogBaseWord :: Word -> Natural -> Word
naturalLogBaseWord = naturalLogBase . fromIntegral

naturalZero, naturalOne :: Natural
naturalZero = 0
naturalOne = 1

naturalNegate, naturalSignum, naturalSqr :: Natural -> Natural
naturalNegate = negate
naturalSignum = signum
naturalSqr n = n * n

naturalSubUnsafe, naturalAndNot :: Natural -> Natural -> Natural
naturalSubUnsafe = (-)
naturalAndNot n mask = n `xor` (n .&. mask)

-- | Whether the representation is sound.
naturalCheck :: Natural -> Bool
naturalCheck !_ = True

naturalFromWordList :: [Word] -> Natural
naturalFromWordList = fromInteger . integerFromWordList False

naturalToWordClamp, naturalPopCount :: Natural -> Word
naturalToWordClamp = fromIntegral . min (fromIntegral (maxBound :: Word))
naturalPopCount = fromIntegral . popCount

naturalBit :: Word -> Natural
naturalBit = bit . fromIntegral

naturalTestBit :: Natural -> Word -> Bool
naturalTestBit n = testBit n . fromIntegral

naturalSetBit, naturalClearBit, naturalComplementBit, naturalShiftL, naturalShiftR ::
  Natural -> Word -> Natural
naturalSetBit n = setBit n . fromIntegral
naturalClearBit n = clearBit n . fromIntegral
naturalComplementBit n = complementBit n . fromIntegral
naturalShiftL n = shiftL n . fromIntegral
naturalShiftR n = shiftR n . fromIntegral

-- | Takes the base, the exponent and the modulus.
naturalPowMod :: Natural -> Natural -> Natural -> Natural
naturalPowMod base power modulus = go (1 `rem` modulus) base power
  where
    go !acc _ 0 = acc
    go acc x n = go (if odd n then acc `times` x else acc) (x `times` x) (n `quot` 2)
    times x y = x * y `rem` modulus
