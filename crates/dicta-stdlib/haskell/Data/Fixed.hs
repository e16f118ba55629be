{-# LANGUAGE DataKinds #-}

-- | Numbers with a fixed number of decimal places, and division with a remainder for any real
-- number.
module Data.Fixed
  ( div', mod', divMod', Fixed (..), HasResolution (..), showFixed
  , E0, Uni, E1, Deci, E2, Centi, E3, Milli, E6, Micro, E9, Nano, E12, Pico
  ) where

import Data.Data (Data)
import Data.List (dropWhileEnd)
import Data.Proxy
import Data.Ratio ((%))
import Dicta.Lex (Lexeme (Number), numberToRational)
import Dicta.Read
import GHC.TypeLits (KnownNat, natVal)

div' :: (Real a, Integral b) => a -> a -> b
div' n d = floor (toRational n / toRational d)

divMod' :: (Real a, Integral b) => a -> a -> (b, a)
divMod' n d = let whole = div' n d in (whole, n - fromIntegral whole * d)

mod' :: Real a => a -> a -> a
mod' n d = n - fromInteger (div' n d) * d

-- | A count of steps. Whatever falls between two steps is rounded down.
newtype Fixed a = MkFixed Integer
  deriving (Eq, Ord, Enum, Data)

class HasResolution a where
  -- | The number of steps from 0 to 1.
  resolution :: p a -> Integer

instance KnownNat n => HasResolution n where
  resolution _ = natVal (Proxy @n)

data E0
type Uni = Fixed E0
instance HasResolution E0 where resolution _ = 1

data E1
type Deci = Fixed E1
instance HasResolution E1 where resolution _ = 10

data E2
type Centi = Fixed E2
instance HasResolution E2 where resolution _ = 100

data E3
type Milli = Fixed E3
instance HasResolution E3 where resolution _ = 1_000

data E6
type Micro = Fixed E6
instance HasResolution E6 where resolution _ = 1_000_000

data E9
type Nano = Fixed E9
instance HasResolution E9 where resolution _ = 1_000_000_000

data E12
type Pico = Fixed E12
instance HasResolution E12 where resolution _ = 1_000_000_000_000

instance HasResolution a => Num (Fixed a) where
  MkFixed x + MkFixed y = MkFixed (x + y)
  MkFixed x - MkFixed y = MkFixed (x - y)
  MkFixed x * MkFixed y = MkFixed (x * y `div` resolution (Proxy @a))
  abs (MkFixed x) = MkFixed (abs x)
  signum (MkFixed x) = fromInteger (signum x)
  fromInteger n = MkFixed (n * resolution (Proxy @a))

instance HasResolution a => Real (Fixed a) where
  toRational number@(MkFixed x) = x % resolution number

instance HasResolution a => Fractional (Fixed a) where
  MkFixed x / MkFixed y = MkFixed (x * resolution (Proxy @a) `div` y)
  fromRational ratio = MkFixed (floor (ratio * fromInteger (resolution (Proxy @a))))

instance HasResolution a => RealFrac (Fixed a) where
  properFraction number =
    let whole = truncate (toRational number) in (whole, number - fromIntegral whole)

instance HasResolution a => Show (Fixed a) where
  showsPrec context number =
    showParen (context > 6 && number < 0) (showString (showFixed False number))

instance HasResolution a => Read (Fixed a) where
  readPrec = readNumber $ \token -> case token of
    Number number -> Just (fromRational (numberToRational number))
    _ -> Nothing
  readListPrec = readListPrecDefault

-- | Takes whether to leave out the zeros at the end.
showFixed :: HasResolution a => Bool -> Fixed a -> String
showFixed trimmed number@(MkFixed x) =
  ['-' | x < 0] ++ show whole ++ ['.' | not (null shown)] ++ shown
  where
    steps = resolution number
    (whole, part) = abs x `divMod` steps
    scale = until (>= steps) (* 10) 1
    -- Rounded up, so that reading it gives the same step. The leading 1 only keeps the zeros after
    -- it.
    decimals = drop 1 (show (scale + ceiling (part * scale % steps)))
    shown = if trimmed then dropWhileEnd (== '0') decimals else decimals
