-- | Complex numbers.
module Data.Complex
  ( Complex (..), realPart, imagPart, mkPolar, cis, polar, magnitude, phase, conjugate
  ) where

import Control.Monad.Fix
import Control.Monad.Zip
import Dicta.Float
import Dicta.Monad

infix 6 :+

data Complex a = !a :+ !a
  deriving (Eq, Show, Read, Functor, Foldable, Traversable)

realPart, imagPart :: Complex a -> a
realPart (x :+ _) = x
imagPart (_ :+ y) = y

conjugate :: Num a => Complex a -> Complex a
conjugate (x :+ y) = x :+ negate y

mkPolar :: Floating a => a -> a -> Complex a
mkPolar radius angle = fmap (radius *) (cis angle)

cis :: Floating a => a -> Complex a
cis angle = cos angle :+ sin angle

polar :: RealFloat a => Complex a -> (a, a)
polar z = (magnitude z, phase z)

magnitude :: RealFloat a => Complex a -> a
magnitude z
  -- Scaling is exact, so it matters only near the ends of the type's range.
  | let square = squared z, 1e-15 < square, square < 1e15 = sqrt square
  | otherwise = scaleFloat (scaleOf z) (sqrt (squared (normalised z)))
  where
    squared (x :+ y) = x * x + y * y

phase :: RealFloat a => Complex a -> a
phase (x :+ y) = if x == 0 && y == 0 then 0 else atan2 y x

scaleOf :: RealFloat a => Complex a -> Int
scaleOf (x :+ y) = max (exponent x) (exponent y)

-- | Scaled so that squaring the parts cannot overflow.
normalised :: RealFloat a => Complex a -> Complex a
normalised z = fmap (scaleFloat (negate (scaleOf z))) z

timesI, overI :: Num a => Complex a -> Complex a
timesI (x :+ y) = negate y :+ x
overI (x :+ y) = y :+ negate x

instance RealFloat a => Num (Complex a) where
  (+) = liftA2 (+)
  (-) = liftA2 (-)
  (a :+ b) * (c :+ d) = (a * c - b * d) :+ (a * d + b * c)
  negate = fmap negate
  abs z = magnitude z :+ 0
  signum z = if z == 0 then 0 else fmap (/ magnitude z) z
  fromInteger n = fromInteger n :+ 0

instance RealFloat a => Fractional (Complex a) where
  (a :+ b) / divisor@(c :+ d) = (a * c' + b * d') / norm :+ (b * c' - a * d') / norm
    where
      c' :+ d' = normalised divisor
      norm = c * c' + d * d'
  fromRational ratio = fromRational ratio :+ 0

instance RealFloat a => Floating (Complex a) where
  pi = pi :+ 0
  exp (x :+ y) = mkPolar (exp x) y
  log z = log (magnitude z) :+ phase z

  sqrt z@(x :+ y)
    | z == 0 = 0
    | x < 0 = smaller :+ signedLikeY larger
    | otherwise = larger :+ signedLikeY smaller
    where
      larger = sqrt ((magnitude z + abs x) / 2)
      smaller = abs y / (larger * 2)
      signedLikeY part = if y < 0 then negate part else part

  base ** power
    | power == 0 = 1
    | base == 0 = limit 0 infinite
    | any isInfinite base = limit infinite 0
    | otherwise = exp (log base * power)
    where
      infinite = 1 / 0 :+ 0
      limit ifPositive ifNegative = case compare (realPart power) 0 of
        GT -> ifPositive
        LT -> ifNegative
        EQ -> pure (0 / 0)

  sin (x :+ y) = sin x * cosh y :+ cos x * sinh y
  cos (x :+ y) = cos x * cosh y :+ negate (sin x * sinh y)
  tan z = sin z / cos z
  sinh (x :+ y) = cos y * sinh x :+ sin y * cosh x
  cosh (x :+ y) = cos y * cosh x :+ sin y * sinh x
  tanh z = sinh z / cosh z

  asin z = overI (log (timesI z + sqrt (1 - z * z)))
  acos z = overI (log (z + timesI (sqrt (1 - z * z))))
  atan z@(x :+ y) = overI (log (((1 - y) :+ x) / sqrt (1 + z * z)))
  asinh z = log (z + sqrt (z * z + 1))
  acosh z = log (z + sqrt (z + 1) * sqrt (z - 1))
  atanh z = 0.5 * log ((1 + z) / (1 - z))

  -- Near zero, these two avoid adding 1, which would lose the low digits.
  log1p z@(x :+ y)
    | abs x < 0.5 && abs y < 0.5 = log1p (excess / (1 + sqrt (excess + 1))) :+ atan2 y (1 + x)
    | otherwise = log (1 + z)
    where
      excess = 2 * x + x * x + y * y
  expm1 z@(x :+ y)
    | x * x + y * y < 1 = (growth * versine + growth + versine) :+ (growth + 1) * sin y
    | otherwise = exp z - 1
    where
      growth = expm1 x
      versine = -2 * sin (y / 2) * sin (y / 2)

instance Applicative Complex where
  pure x = x :+ x
  liftA2 f (a :+ b) (c :+ d) = f a c :+ f b d

instance Monad Complex where
  (x :+ y) >>= f = realPart (f x) :+ imagPart (f y)

instance MonadZip Complex where
  mzipWith = liftA2

instance MonadFix Complex where
  mfix f = fix (realPart . f) :+ fix (imagPart . f)
