{-# LANGUAGE NoImplicitPrelude #-}

-- | Equality, order and arithmetic, with the small types and functions that the rest of the library
-- builds on.
module Dicta.Base (module Dicta.Base, module Dicta.Prim) where

import Dicta.Builtin (TYPE)
import Dicta.Prim
import Dicta.Prim.Fault
import Dicta.Prim.Float
import Dicta.Prim.Integer

infixr 9 .
infixl 7 *
infixl 6 +, -
infixr 5 ++, :|
infix 4 ==, /=, <, <=, >, >=
infixr 3 &&
infixr 2 ||
infixr 0 $, $!

type String = [Char]

data Maybe a = Nothing | Just a
  deriving (Eq, Ord)

data Either a b = Left a | Right b
  deriving (Eq, Ord)

type List = []

-- | A list with a first element.
data NonEmpty a = a :| [a]
  deriving (Eq, Ord)

maybe :: b -> (a -> b) -> Maybe a -> b
maybe absent _ Nothing = absent
maybe _ present (Just x) = present x

either :: (a -> c) -> (b -> c) -> Either a b -> c
either left _ (Left x) = left x
either _ right (Right y) = right y

-- * Functions

id :: a -> a
id x = x

const :: a -> b -> a
const x _ = x

(.) :: (b -> c) -> (a -> b) -> a -> c
(outer . inner) x = outer (inner x)

flip :: (a -> b -> c) -> b -> a -> c
flip f y x = f x y

($) :: forall repa repb (a :: TYPE repa) (b :: TYPE repb). (a -> b) -> a -> b
($) f = f

($!) :: forall r a (b :: TYPE r). (a -> b) -> a -> b
f $! !x = f x

until :: (a -> Bool) -> (a -> a) -> a -> a
until done next = go
  where
    go x = if done x then x else go (next x)

asTypeOf :: a -> a -> a
asTypeOf x _ = x

-- * Pairs

fst :: (a, b) -> a
fst (x, _) = x

snd :: (a, b) -> b
snd (_, y) = y

curry :: ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)

-- | Lazy in the pair.
uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f ~(x, y) = f x y

-- * Truth

otherwise :: Bool
otherwise = True

not :: Bool -> Bool
not b = if b then False else True

(&&) :: Bool -> Bool -> Bool
a && b = if a then b else False

(||) :: Bool -> Bool -> Bool
a || b = if a then True else b

-- * Lists

(++) :: [a] -> [a] -> [a]
[] ++ ys = ys
(x : xs) ++ ys = x : (xs ++ ys)

map :: (a -> b) -> [a] -> [b]
map _ [] = []
map f (x : xs) = f x : map f xs

-- * Failure

error :: forall r (a :: TYPE r). HasCallStack => [Char] -> a
error message = raise (ErrorCalled message currentCallStack)

-- | Fails on behalf of a library function, whose caller heads the stack.
errorAt :: CallStack -> [Char] -> a
errorAt stack message = raise (ErrorCalled message stack)

errorWithoutStackTrace :: forall r (a :: TYPE r). [Char] -> a
errorWithoutStackTrace message = raise (ErrorCalled message emptyCallStack)

undefined :: forall r (a :: TYPE r). HasCallStack => a
undefined = raise (ErrorCalled "Prelude.undefined" currentCallStack)

-- * Equality

class Eq a where
  (==), (/=) :: a -> a -> Bool
  x == y = not (x /= y)
  x /= y = not (x == y)
  {-# MINIMAL (==) | (/=) #-}

instance Eq Int where
  (==) = equalInt

instance Eq Word where
  x == y = equalInt (wordToInt x) (wordToInt y)

instance Eq Char where
  x == y = equalInt (charToInt x) (charToInt y)

instance Eq Integer where
  (==) = equalInteger

instance Eq Double where
  (==) = equalDouble

instance Eq Float where
  x == y = equalDouble (floatToDouble x) (floatToDouble y)

instance Eq a => Eq [a] where
  (==) = go
    where
      go :: [a] -> [a] -> Bool
      go [] [] = True
      go (x : xs) (y : ys) = x == y && go xs ys
      go _ _ = False

deriving instance Eq Bool
deriving instance Eq Ordering
deriving instance Eq SrcLoc
deriving instance Eq ()
deriving instance (Eq a, Eq b) => Eq (a, b)
deriving instance (Eq a, Eq b, Eq c) => Eq (a, b, c)
deriving instance (Eq a, Eq b, Eq c, Eq d) => Eq (a, b, c, d)
deriving instance (Eq a, Eq b, Eq c, Eq d, Eq e) => Eq (a, b, c, d, e)
deriving instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f) => Eq (a, b, c, d, e, f)
deriving instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g) => Eq (a, b, c, d, e, f, g)
deriving instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h) => Eq (a, b, c, d, e, f, g, h)
deriving instance
  (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i) =>
  Eq (a, b, c, d, e, f, g, h, i)
deriving instance
  (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j) =>
  Eq (a, b, c, d, e, f, g, h, i, j)
deriving instance
  (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k) =>
  Eq (a, b, c, d, e, f, g, h, i, j, k)
deriving instance
  (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l) =>
  Eq (a, b, c, d, e, f, g, h, i, j, k, l)
deriving instance
  (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m) =>
  Eq (a, b, c, d, e, f, g, h, i, j, k, l, m)
deriving instance
  (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m, Eq n) =>
  Eq (a, b, c, d, e, f, g, h, i, j, k, l, m, n)
deriving instance
  (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m, Eq n, Eq o) =>
  Eq (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)

-- * Order

class Eq a => Ord a where
  compare :: a -> a -> Ordering
  compare x y
    | x == y = EQ
    | x <= y = LT
    | otherwise = GT

  (<), (<=), (>), (>=) :: a -> a -> Bool
  x < y = case compare x y of { LT -> True; _ -> False }
  x <= y = case compare x y of { GT -> False; _ -> True }
  x > y = case compare x y of { GT -> True; _ -> False }
  x >= y = case compare x y of { LT -> False; _ -> True }

  max, min :: a -> a -> a
  max x y = if x <= y then y else x
  min x y = if x <= y then x else y
  {-# MINIMAL compare | (<=) #-}

instance Ord Int where
  compare = compareInt
  (<) = lessInt
  (<=) = atMostInt
  x > y = lessInt y x
  x >= y = atMostInt y x

instance Ord Word where
  (<) = lessWord
  x <= y = not (lessWord y x)
  x > y = lessWord y x
  x >= y = not (lessWord x y)

instance Ord Char where
  compare x y = compareInt (charToInt x) (charToInt y)
  x < y = lessInt (charToInt x) (charToInt y)
  x <= y = atMostInt (charToInt x) (charToInt y)
  x > y = lessInt (charToInt y) (charToInt x)
  x >= y = atMostInt (charToInt y) (charToInt x)

instance Ord Integer where
  compare = compareInteger
  (<) = lessInteger
  (<=) = atMostInteger
  x > y = lessInteger y x
  x >= y = atMostInteger y x

-- With a NaN on either side, every operator gives False and 'compare' gives GT.
instance Ord Double where
  (<) = lessDouble
  (<=) = atMostDouble
  x > y = lessDouble y x
  x >= y = atMostDouble y x

instance Ord Float where
  x < y = floatToDouble x < floatToDouble y
  x <= y = floatToDouble x <= floatToDouble y
  x > y = floatToDouble x > floatToDouble y
  x >= y = floatToDouble x >= floatToDouble y

instance Ord a => Ord [a] where
  compare = go
    where
      go :: [a] -> [a] -> Ordering
      go (x : xs) (y : ys) = case compare x y of
        EQ -> go xs ys
        LT -> LT
        GT -> GT
      go (_ : _) [] = GT
      go [] (_ : _) = LT
      go [] [] = EQ

deriving instance Ord Bool
deriving instance Ord Ordering
deriving instance Ord ()
deriving instance (Ord a, Ord b) => Ord (a, b)
deriving instance (Ord a, Ord b, Ord c) => Ord (a, b, c)
deriving instance (Ord a, Ord b, Ord c, Ord d) => Ord (a, b, c, d)
deriving instance (Ord a, Ord b, Ord c, Ord d, Ord e) => Ord (a, b, c, d, e)
deriving instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f) => Ord (a, b, c, d, e, f)
deriving instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g) => Ord (a, b, c, d, e, f, g)
deriving instance
  (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h) =>
  Ord (a, b, c, d, e, f, g, h)
deriving instance
  (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i) =>
  Ord (a, b, c, d, e, f, g, h, i)
deriving instance
  (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j) =>
  Ord (a, b, c, d, e, f, g, h, i, j)
deriving instance
  (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k) =>
  Ord (a, b, c, d, e, f, g, h, i, j, k)
deriving instance
  (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l) =>
  Ord (a, b, c, d, e, f, g, h, i, j, k, l)
deriving instance
  (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m) =>
  Ord (a, b, c, d, e, f, g, h, i, j, k, l, m)
deriving instance
  ( Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m, Ord n
  ) =>
  Ord (a, b, c, d, e, f, g, h, i, j, k, l, m, n)
deriving instance
  ( Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m, Ord n
  , Ord o
  ) =>
  Ord (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)

comparing :: Ord a => (b -> a) -> b -> b -> Ordering
comparing key x y = compare (key x) (key y)

-- * Arithmetic

class Num a where
  (+), (-), (*) :: a -> a -> a
  x - y = x + negate y

  negate, abs, signum :: a -> a
  negate x = 0 - x

  fromInteger :: Integer -> a
  {-# MINIMAL (+), (*), abs, signum, fromInteger, (negate | (-)) #-}

subtract :: Num a => a -> a -> a
subtract amount x = x - amount

instance Num Int where
  (+) = addInt
  (-) = subtractInt
  (*) = multiplyInt
  negate = negateInt
  abs = absBySign
  signum = signumBySign
  fromInteger = integerToInt

instance Num Word where
  x + y = intToWord (wordToInt x + wordToInt y)
  x - y = intToWord (wordToInt x - wordToInt y)
  x * y = intToWord (wordToInt x * wordToInt y)
  abs x = x
  signum = signumBySign
  fromInteger n = intToWord (integerToInt n)

instance Num Integer where
  (+) = addInteger
  (-) = subtractInteger
  (*) = multiplyInteger
  negate = negateInteger
  abs = absBySign
  signum = signumBySign
  fromInteger n = n

instance Num Double where
  (+) = addDouble
  (-) = subtractDouble
  (*) = multiplyDouble
  negate = negateDouble
  abs = absDouble
  signum = signumBySign
  fromInteger = integerToDouble

instance Num Float where
  (+) = viaDouble2 addDouble
  (-) = viaDouble2 subtractDouble
  (*) = viaDouble2 multiplyDouble
  negate = viaDouble negateDouble
  abs = viaDouble absDouble
  signum = signumBySign
  -- By way of 'Double', a large number would be rounded twice.
  fromInteger n = encodeSingle n 0

absBySign :: (Ord a, Num a) => a -> a
absBySign x = if x < 0 then negate x else x

-- | Leaves NaN and negative zero as they are.
signumBySign :: (Ord a, Num a) => a -> a
signumBySign x
  | x > 0 = 1
  | x < 0 = negate 1
  | otherwise = x

viaDouble :: (Double -> Double) -> Float -> Float
viaDouble f x = doubleToFloat (f (floatToDouble x))

viaDouble2 :: (Double -> Double -> Double) -> Float -> Float -> Float
viaDouble2 f x y = doubleToFloat (f (floatToDouble x) (floatToDouble y))

-- * For derived instances

sameConstructor :: a -> a -> Bool
sameConstructor a b = equalInt (constructorIndex a) (constructorIndex b)

compareConstructors :: a -> a -> Ordering
compareConstructors a b = compareInt (constructorIndex a) (constructorIndex b)

-- | The second comparison matters only if the first is a tie.
thenCompare :: Ordering -> Ordering -> Ordering
thenCompare first second = case first of
  LT -> LT
  EQ -> second
  GT -> GT
