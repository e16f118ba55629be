-- | The everyday functions on natural numbers.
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

-- | Takes the base, the exponent and the modulus.
naturalPowMod :: Natural -> Natural -> Natural -> Natural
naturalPowMod base power modulus = go (1 `rem` modulus) base power
  where
    go !acc _ 0 = acc
    go acc x n = go (if odd n then acc `times` x else acc) (x `times` x) (n `quot` 2)
    times x y = x * y `rem` modulus
