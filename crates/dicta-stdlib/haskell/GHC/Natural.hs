-- | Natural numbers, under the names of older versions of GHC.
module GHC.Natural (Natural, minusNaturalMaybe, module GHC.Natural) where

import Data.Bits
import GHC.Num.Natural (naturalCheck, naturalFromWordList, naturalPowMod)
import Numeric.Natural

plusNatural, minusNatural, timesNatural, quotNatural, remNatural :: Natural -> Natural -> Natural
plusNatural = (+)
minusNatural = (-)
timesNatural = (*)
quotNatural = quot
remNatural = rem

gcdNatural, lcmNatural, andNatural, orNatural, xorNatural :: Natural -> Natural -> Natural
gcdNatural = gcd
lcmNatural = lcm
andNatural = (.&.)
orNatural = (.|.)
xorNatural = xor

quotRemNatural :: Natural -> Natural -> (Natural, Natural)
quotRemNatural = quotRem

negateNatural, signumNatural :: Natural -> Natural
negateNatural = negate
signumNatural = signum

powModNatural :: Natural -> Natural -> Natural -> Natural
powModNatural = naturalPowMod

shiftLNatural, shiftRNatural :: Natural -> Int -> Natural
shiftLNatural = shiftL
shiftRNatural = shiftR

testBitNatural :: Natural -> Int -> Bool
testBitNatural = testBit

popCountNatural :: Natural -> Int
popCountNatural = popCount

naturalFromInteger :: Integer -> Natural
naturalFromInteger = fromInteger . abs

naturalToInteger :: Natural -> Integer
naturalToInteger = toInteger

wordToNatural :: Word -> Natural
wordToNatural = fromIntegral

naturalToWord :: Natural -> Word
naturalToWord = fromIntegral

naturalToWordMaybe :: Natural -> Maybe Word
naturalToWordMaybe = toIntegralSized

mkNatural :: [Word] -> Natural
mkNatural = naturalFromWordList

isValidNatural :: Natural -> Bool
isValidNatural = naturalCheck
