{-# LANGUAGE NoImplicitPrelude #-}

-- | The 'Enum' and 'Bounded' classes, which give meaning to arithmetic sequences.
module Dicta.Enum where

import Dicta.Base
import Dicta.Builtin (Levity (..), VecCount (..), VecElem (..))
import Dicta.Char
import Dicta.List
import Dicta.Prim.Float
import Dicta.Prim.Integer
import Dicta.Show

class Bounded a where
  minBound, maxBound :: a

instance Bounded Int where
  minBound = -9223372036854775807 - 1
  maxBound = 9223372036854775807

instance Bounded Word where
  minBound = 0
  maxBound = intToWord (-1)

instance Bounded Char where
  minBound = '\0'
  maxBound = '\x10ffff'

deriving instance Bounded Bool
deriving instance Bounded Ordering
deriving instance Bounded GeneralCategory
deriving instance Bounded ()
deriving instance (Bounded a, Bounded b) => Bounded (a, b)
deriving instance (Bounded a, Bounded b, Bounded c) => Bounded (a, b, c)
deriving instance (Bounded a, Bounded b, Bounded c, Bounded d) => Bounded (a, b, c, d)
deriving instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e) => Bounded (a, b, c, d, e)
deriving instance
  (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f) =>
  Bounded (a, b, c, d, e, f)
deriving instance
  (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g) =>
  Bounded (a, b, c, d, e, f, g)
deriving instance
  (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h) =>
  Bounded (a, b, c, d, e, f, g, h)
deriving instance
  ( Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h
  , Bounded i
  ) =>
  Bounded (a, b, c, d, e, f, g, h, i)
deriving instance
  ( Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h
  , Bounded i, Bounded j
  ) =>
  Bounded (a, b, c, d, e, f, g, h, i, j)
deriving instance
  (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h,
   Bounded i, Bounded j, Bounded k) =>
  Bounded (a, b, c, d, e, f, g, h, i, j, k)
deriving instance
  (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h,
   Bounded i, Bounded j, Bounded k, Bounded l) =>
  Bounded (a, b, c, d, e, f, g, h, i, j, k, l)
deriving instance
  (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h,
   Bounded i, Bounded j, Bounded k, Bounded l, Bounded m) =>
  Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m)
deriving instance
  (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h,
   Bounded i, Bounded j, Bounded k, Bounded l, Bounded m, Bounded n) =>
  Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m, n)
deriving instance
  (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h,
   Bounded i, Bounded j, Bounded k, Bounded l, Bounded m, Bounded n, Bounded o) =>
  Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)

class Enum a where
  succ, pred :: a -> a
  succ x = toEnum (fromEnum x + 1)
  pred x = toEnum (fromEnum x - 1)

  toEnum :: Int -> a
  fromEnum :: a -> Int

  enumFrom :: a -> [a]
  enumFrom x = map toEnum (enumFrom (fromEnum x))

  enumFromThen :: a -> a -> [a]
  enumFromThen x y = map toEnum (enumFromThen (fromEnum x) (fromEnum y))

  enumFromTo :: a -> a -> [a]
  enumFromTo x end = map toEnum (enumFromTo (fromEnum x) (fromEnum end))

  enumFromThenTo :: a -> a -> a -> [a]
  enumFromThenTo x y end = map toEnum (enumFromThenTo (fromEnum x) (fromEnum y) (fromEnum end))
  {-# MINIMAL toEnum, fromEnum #-}

boundedEnumFrom :: (Enum a, Bounded a) => a -> [a]
boundedEnumFrom x = enumFromTo x maxBound

boundedEnumFromThen :: (Enum a, Bounded a, Ord a) => a -> a -> [a]
boundedEnumFromThen x y = enumFromThenTo x y (if y >= x then maxBound else minBound)

-- * Integers

instance Enum Int where
  succ n
    | n == maxBound =
        errorWithoutStackTrace "Prelude.Enum.succ{Int}: tried to take `succ' of maxBound"
    | otherwise = n + 1
  pred n
    | n == minBound =
        errorWithoutStackTrace "Prelude.Enum.pred{Int}: tried to take `pred' of minBound"
    | otherwise = n - 1
  toEnum n = n
  fromEnum n = n
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen
  enumFromTo = countTo
  enumFromThenTo = strideTo

instance Enum Word where
  succ = checkedSucc "Word"
  pred = checkedPred "Word"
  toEnum n = if n >= 0 then intToWord n else tagOutOfBounds "Word" n
  fromEnum n = if wordToInt n >= 0 then wordToInt n else fromEnumError "Word" n
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen
  enumFromTo = countTo
  enumFromThenTo = strideTo

instance Enum Integer where
  succ n = n + 1
  pred n = n - 1
  toEnum = intToInteger
  fromEnum = integerToInt
  enumFrom !n = n : enumFrom (n + 1)
  enumFromThen first second = go first
    where
      !stride = second - first
      go :: Integer -> [Integer]
      go !n = n : go (n + stride)
  enumFromTo = countTo
  enumFromThenTo = strideTo

-- | Never computes a number beyond the end, which might wrap around.
countTo :: forall a. (Ord a, Num a) => a -> a -> [a]
countTo first end = if first > end then [] else go first
  where
    go :: a -> [a]
    go !n = n : if n == end then [] else go (n + 1)

-- | Never computes a number beyond the end, which might wrap around.
strideTo :: forall a. (Ord a, Num a) => a -> a -> a -> [a]
strideTo first second end
  | second >= first = if end < first then [] else first : if end < second then [] else up second
  | otherwise = if end > first then [] else first : if end > second then [] else down second
  where
    stride = second - first
    lastStart = end - stride
    up, down :: a -> [a]
    up !n = n : if n > lastStart then [] else up (n + stride)
    down !n = n : if n < lastStart then [] else down (n + stride)

-- The rest of this section takes the name of the type, for the message.
checkedSucc, checkedPred :: (Eq a, Num a, Bounded a) => String -> a -> a
checkedSucc name n = if n == maxBound then succError name else n + 1
checkedPred name n = if n == minBound then predError name else n - 1

succError, predError :: String -> a
succError name = enumError "succ" name "tried to take `succ' of maxBound"
predError name = enumError "pred" name "tried to take `pred' of minBound"

tagOutOfBounds :: forall a. (Show a, Bounded a) => String -> Int -> a
tagOutOfBounds name tag = toEnumError name tag (minBound :: a, maxBound)

toEnumError :: Show a => String -> Int -> (a, a) -> b
toEnumError name tag limits =
  enumError "toEnum" name ("tag (" ++ show tag ++ ") is outside of bounds " ++ show limits)

fromEnumError :: Show a => String -> a -> b
fromEnumError name x =
  enumError "fromEnum" name ("value (" ++ show x ++ ") is outside of Int's bounds " ++ show limits)
  where
    limits = (minBound, maxBound) :: (Int, Int)

enumError :: String -> String -> String -> a
enumError method name problem =
  errorWithoutStackTrace ("Enum." ++ method ++ "{" ++ name ++ "}: " ++ problem)

-- * Characters and small enumerations

chr :: Int -> Char
chr code
  | 0 <= code && code <= ord maxBound = intToChar code
  | otherwise = errorWithoutStackTrace ("Prelude.chr: bad argument: " ++ showsPrec 9 code "")

instance Enum Char where
  succ c = if c == maxBound then badArgument "Char.succ" else intToChar (ord c + 1)
  pred c = if c == minBound then badArgument "Char.pred" else intToChar (ord c - 1)
  toEnum = chr
  fromEnum = ord
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

instance Enum () where
  succ _ = badArgument "().succ"
  pred _ = badArgument "().pred"
  toEnum = constructorOr "().toEnum"
  fromEnum () = 0
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

instance Enum Bool where
  succ b = constructorOr "Bool.succ" (fromEnum b + 1)
  pred b = constructorOr "Bool.pred" (fromEnum b - 1)
  toEnum = constructorOr "Bool.toEnum"
  fromEnum b = if b then 1 else 0
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

instance Enum Ordering where
  succ o = constructorOr "Ordering.succ" (fromEnum o + 1)
  pred o = constructorOr "Ordering.pred" (fromEnum o - 1)
  toEnum = constructorOr "Ordering.toEnum"
  fromEnum = constructorIndex
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

deriving instance Enum GeneralCategory

-- | The constructor at this position of an enumeration, or else the failure of the named method.
constructorOr :: forall a. Bounded a => String -> Int -> a
constructorOr method position
  | 0 <= position && position <= constructorIndex (maxBound :: a) = constructorAt position
  | otherwise = badArgument method

badArgument :: String -> a
badArgument method = errorWithoutStackTrace ("Prelude.Enum." ++ method ++ ": bad argument")

-- * Fractions

instance Enum Double where
  succ x = x + 1
  pred x = x - 1
  toEnum = intToDouble
  fromEnum x = integerToInt (truncateDouble x)
  enumFrom = fractionsFrom
  enumFromThen = fractionsFromThen
  enumFromTo = fractionsFromTo (`divideDouble` 2)
  enumFromThenTo = fractionsFromThenTo (`divideDouble` 2)

instance Enum Float where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromInteger (intToInteger n)
  fromEnum x = fromEnum (floatToDouble x)
  enumFrom = fractionsFrom
  enumFromThen = fractionsFromThen
  enumFromTo = fractionsFromTo (viaDouble (`divideDouble` 2))
  enumFromThenTo = fractionsFromThenTo (viaDouble (`divideDouble` 2))

fractionsFrom :: Num a => a -> [a]
fractionsFrom first = fractionsBy first 1

fractionsFromThen :: Num a => a -> a -> [a]
fractionsFromThen first second = fractionsBy first (second - first)

-- | Multiplies the stride instead of adding it up, so that rounding errors do not pile up.
fractionsBy :: forall a. Num a => a -> a -> [a]
fractionsBy first stride = go 0
  where
    go :: a -> [a]
    go steps = let !x = first + steps * stride in x : go (steps + 1)

-- These two go on for half a stride past the end. They are told how to halve, as @Fractional@ comes
-- later.

fractionsFromTo :: (Ord a, Num a) => (a -> a) -> a -> a -> [a]
fractionsFromTo halve first end = takeWhile (<= end + halve 1) (fractionsFrom first)

fractionsFromThenTo :: (Ord a, Num a) => (a -> a) -> a -> a -> a -> [a]
fractionsFromThenTo halve first second end = takeWhile within (fractionsFromThen first second)
  where
    limit = end + halve (second - first)
    within = if second >= first then (<= limit) else (>= limit)

-- * For derived instances

-- @final@ is the position of the type's last constructor, and @failure@ the result for going past
-- an end.

constructorUpTo :: Int -> Int -> a -> a
constructorUpTo final position failure =
  if 0 <= position && position <= final then constructorAt position else failure

constructorAfter :: Int -> a -> a -> a
constructorAfter final failure x = constructorUpTo final (constructorIndex x + 1) failure

constructorBefore :: a -> a -> a
constructorBefore failure x = constructorUpTo maxBound (constructorIndex x - 1) failure

constructorsFrom :: Int -> a -> [a]
constructorsFrom final x = map constructorAt (enumFromTo (constructorIndex x) final)

constructorsFromThen :: Int -> a -> a -> [a]
constructorsFromThen final x y =
  map constructorAt (enumFromThenTo first second (if first > second then 0 else final))
  where
    first = constructorIndex x
    second = constructorIndex y

badTag :: String -> Int -> Int -> String
badTag name final tag =
  "toEnum{" ++ name ++ "}: tag (" ++ show tag ++ ") is outside of enumeration's range (0,"
    ++ show final ++ ")"

deriving instance Bounded Levity
deriving instance Enum Levity
deriving instance Bounded VecCount
deriving instance Enum VecCount
deriving instance Bounded VecElem
deriving instance Enum VecElem
