{-# LANGUAGE NoImplicitPrelude #-}

-- | Division: the classes of whole and fractional numbers, and exact ratios.
module Dicta.Real where

import Dicta.Base
import Dicta.Enum
import Dicta.Prim.Fault
import Dicta.Prim.Float
import Dicta.Prim.Integer
import Dicta.Show

infixr 8 ^, ^^
infixl 7 /, %, `quot`, `rem`, `div`, `mod`

-- * Classes

class (Num a, Ord a) => Real a where
  toRational :: a -> Rational

class (Real a, Enum a) => Integral a where
  quot, rem, div, mod :: a -> a -> a
  quot n d = fst (quotRem n d)
  rem n d = snd (quotRem n d)
  div n d = fst (divMod n d)
  mod n d = snd (divMod n d)

  quotRem, divMod :: a -> a -> (a, a)
  divMod n d = case quotRem n d of
    (q, r)
      | signum r == negate (signum d) -> (q - 1, r + d)
      | otherwise -> (q, r)

  toInteger :: a -> Integer
  {-# MINIMAL quotRem, toInteger #-}

class Num a => Fractional a where
  (/) :: a -> a -> a
  x / y = x * recip y

  recip :: a -> a
  recip x = 1 / x

  fromRational :: Rational -> a
  {-# MINIMAL fromRational, (recip | (/)) #-}

class (Real a, Fractional a) => RealFrac a where
  properFraction :: Integral b => a -> (b, a)

  truncate, round, ceiling, floor :: Integral b => a -> b
  truncate x = fst (properFraction x)
  round x = case properFraction x of
    (whole, fraction) ->
      let outward = if fraction < 0 then whole - 1 else whole + 1
       in case compare (abs fraction) 0.5 of
            LT -> whole
            EQ -> if even whole then whole else outward
            GT -> outward
  ceiling x = case properFraction x of
    (whole, fraction) -> if fraction > 0 then whole + 1 else whole
  floor x = case properFraction x of
    (whole, fraction) -> if fraction < 0 then whole - 1 else whole
  {-# MINIMAL properFraction #-}

-- * Functions

fromIntegral :: (Integral a, Num b) => a -> b
fromIntegral n = fromInteger (toInteger n)

realToFrac :: (Real a, Fractional b) => a -> b
realToFrac x = fromRational (toRational x)

even, odd :: Integral a => a -> Bool
even n = n `rem` 2 == 0
odd n = n `rem` 2 /= 0

gcd :: forall a. Integral a => a -> a -> a
gcd x y = euclid (abs x) (abs y)
  where
    euclid :: a -> a -> a
    euclid a b = if b == 0 then a else euclid b (a `rem` b)

lcm :: Integral a => a -> a -> a
lcm x y = if y == 0 || x == 0 then 0 else abs (x `quot` gcd x y * y)

(^) :: (Num a, Integral b) => a -> b -> a
x ^ power
  | power < 0 = errorWithoutStackTrace "Negative exponent"
  | power == 0 = 1
  | otherwise = combineCopies (*) x power

-- | Combines a positive number of copies of a value with an associative operation, by repeated
-- squaring.
combineCopies :: forall a b. Integral b => (a -> a -> a) -> a -> b -> a
combineCopies (#) = start
  where
    start :: a -> b -> a
    start x n
      | even n = start (x # x) (n `quot` 2)
      | n == 1 = x
      | otherwise = continue (x # x) (n `quot` 2) x

    continue :: a -> b -> a -> a
    continue x n acc
      | even n = continue (x # x) (n `quot` 2) acc
      | n == 1 = x # acc
      | otherwise = continue (x # x) (n `quot` 2) (x # acc)

(^^) :: (Fractional a, Integral b) => a -> b -> a
x ^^ power = if power < 0 then recip (x ^ negate power) else x ^ power

-- * Whole numbers

instance Real Int where
  toRational n = intToInteger n :% 1

instance Integral Int where
  quot = quotInt
  rem = remInt
  div = divInt
  mod = modInt
  quotRem n d = let !q = quotInt n d; !r = remInt n d in (q, r)
  divMod n d = let !q = divInt n d; !r = modInt n d in (q, r)
  toInteger = intToInteger

instance Real Word where
  toRational n = wordToInteger n :% 1

instance Integral Word where
  quot = quotWord
  rem = remWord
  div = quotWord
  mod = remWord
  quotRem n d = let !q = quotWord n d; !r = remWord n d in (q, r)
  divMod = quotRem
  toInteger = wordToInteger

instance Real Integer where
  toRational n = n :% 1

-- For large numbers, a product costs less than a second division.
instance Integral Integer where
  quot = quotInteger
  rem = remInteger
  div = divInteger
  mod = modInteger
  quotRem n d = let !q = quotInteger n d; !r = n - q * d in (q, r)
  divMod n d = let !q = divInteger n d; !r = n - q * d in (q, r)
  toInteger n = n

-- * Floating-point numbers

instance Real Double where
  toRational x = binaryRatio (decodeDouble x)

-- | Takes a mantissa and a power of two.
binaryRatio :: (Integer, Int) -> Rational
binaryRatio (mantissa, power)
  | power >= 0 = shiftLeftInteger mantissa power :% 1
  | otherwise = lowestTerms mantissa (shiftLeftInteger 1 (negate power))

instance Fractional Double where
  (/) = divideDouble
  fromRational (n :% d) = ratioToDouble n d

instance RealFrac Double where
  -- Adding zero turns a negative zero into a plain one.
  properFraction x =
    let !whole = truncateDouble x
        !fraction = x - integerToDouble whole + 0
     in (fromInteger whole, fraction)
  truncate x = fromInteger (truncateDouble x)
  round x = truncate (roundDouble x)
  ceiling x = truncate (ceilingDouble x)
  floor x = truncate (floorDouble x)

instance Real Float where
  toRational x = binaryRatio (decodeSingle x)

instance Fractional Float where
  (/) = viaDouble2 divideDouble
  fromRational (n :% d) = ratioToFloat n d

instance RealFrac Float where
  properFraction x = case properFraction (floatToDouble x) of
    (whole, fraction) -> (whole, doubleToFloat fraction)
  truncate x = truncate (floatToDouble x)
  round x = round (floatToDouble x)
  ceiling x = ceiling (floatToDouble x)
  floor x = floor (floatToDouble x)

-- * Ratios

-- | Always in lowest terms, with a positive denominator.
data Ratio a = !a :% !a
  deriving (Eq)

type Rational = Ratio Integer

(%) :: Integral a => a -> a -> Ratio a
n % d = lowestTerms (n * signum d) (abs d)

-- | The value of a literal such as @1e5000@, from its mantissa, base and exponent. The compiler
-- leaves those with huge exponents until they are needed.
scaledRational :: Integer -> Integer -> Integer -> Ratio Integer
scaledRational 0 _ _ = 0 :% 1
scaledRational mantissa base power = (mantissa :% 1) * (base :% 1) ^^ power

-- | The denominator must not be negative.
lowestTerms :: Integral a => a -> a -> Ratio a
lowestTerms n d
  | d == 0 = raise ZeroDenominator
  | otherwise = (n `quot` common) :% (d `quot` common)
  where
    -- The primitive is far quicker than Euclid's loop in the interpreter.
    common = fromInteger (gcdInteger (toInteger n) (toInteger d))

numerator, denominator :: Ratio a -> a
numerator (n :% _) = n
denominator (_ :% d) = d

instance Integral a => Ord (Ratio a) where
  compare (a :% b) (c :% d) = compare (a * d) (c * b)

instance Integral a => Num (Ratio a) where
  (a :% b) + (c :% d) = lowestTerms (a * d + c * b) (b * d)
  (a :% b) - (c :% d) = lowestTerms (a * d - c * b) (b * d)
  (a :% b) * (c :% d) = lowestTerms (a * c) (b * d)
  negate (n :% d) = negate n :% d
  abs (n :% d) = abs n :% d
  signum (n :% _) = signum n :% 1
  fromInteger n = fromInteger n :% 1

instance Integral a => Real (Ratio a) where
  toRational (n :% d) = toInteger n :% toInteger d

instance Integral a => Fractional (Ratio a) where
  (a :% b) / (c :% d) = (a * d) % (b * c)
  recip (n :% d) = case compare n 0 of
    LT -> negate d :% negate n
    EQ -> raise ZeroDenominator
    GT -> d :% n
  fromRational (n :% d) = fromInteger n % fromInteger d

instance Integral a => RealFrac (Ratio a) where
  properFraction (n :% d) = let (q, r) = quotRem n d in (fromIntegral q, r :% d)

instance Integral a => Enum (Ratio a) where
  succ x = x + 1
  pred x = x - 1
  toEnum = fromIntegral
  fromEnum = truncate
  enumFrom = fractionsFrom
  enumFromThen = fractionsFromThen
  enumFromTo = fractionsFromTo (/ 2)
  enumFromThenTo = fractionsFromThenTo (/ 2)

instance Show a => Show (Ratio a) where
  showsPrec context (n :% d) =
    showParen (context > 7) (showsPrec 8 n . showString " % " . showsPrec 8 d)
