-- | Whole numbers of any size, under the names of older versions of GHC.
module GHC.Integer (Integer, module GHC.Integer) where

import Data.Bits

plusInteger, minusInteger, timesInteger, quotInteger, remInteger :: Integer -> Integer -> Integer
plusInteger = (+)
minusInteger = (-)
timesInteger = (*)
quotInteger = quot
remInteger = rem

divInteger, modInteger, andInteger, orInteger, xorInteger :: Integer -> Integer -> Integer
divInteger = div
modInteger = mod
andInteger = (.&.)
orInteger = (.|.)
xorInteger = xor

absInteger, negateInteger, signumInteger, complementInteger :: Integer -> Integer
absInteger = abs
negateInteger = negate
signumInteger = signum
complementInteger = complement

eqInteger, neqInteger, ltInteger, leInteger, gtInteger, geInteger :: Integer -> Integer -> Bool
eqInteger = (==)
neqInteger = (/=)
ltInteger = (<)
leInteger = (<=)
gtInteger = (>)
geInteger = (>=)

compareInteger :: Integer -> Integer -> Ordering
compareInteger = compare
