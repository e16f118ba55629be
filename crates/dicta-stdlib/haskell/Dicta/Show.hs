{-# LANGUAGE NoImplicitPrelude #-}

-- | The 'Show' class, and how the basic types are written.
module Dicta.Show where

import Dicta.Base
import Dicta.Builtin (Levity (..), RuntimeRep (..), VecCount (..), VecElem (..))
import Dicta.Char
import Dicta.List
import Dicta.Prim.Float
import Dicta.Prim.Integer

type ShowS = String -> String

class Show a where
  showsPrec :: Int -> a -> ShowS
  showsPrec _ x rest = show x ++ rest

  show :: a -> String
  show x = showsPrec 0 x ""

  showList :: [a] -> ShowS
  showList = showListWith shows
  {-# MINIMAL showsPrec | show #-}

shows :: Show a => a -> ShowS
shows = showsPrec 0

showChar :: Char -> ShowS
showChar c rest = c : rest

showString :: String -> ShowS
showString text rest = text ++ rest

showParen :: Bool -> ShowS -> ShowS
showParen needed inner rest = if needed then '(' : inner (')' : rest) else inner rest

showListWith :: (a -> ShowS) -> [a] -> ShowS
showListWith item items rest = '[' : showSeparated "," item items (']' : rest)

showSeparated :: String -> (a -> ShowS) -> [a] -> ShowS
showSeparated _ _ [] rest = rest
showSeparated separator item (first : others) rest = item first (go others)
  where
    go [] = rest
    go (x : xs) = separator ++ item x (go xs)

-- | Shows a constructor or function applied to one argument, in a context of the given precedence.
showApplied :: Show a => String -> Int -> a -> ShowS
showApplied name context x =
  showParen (context > 10) (showString name . showChar ' ' . showsPrec 11 x)

-- * Numbers

instance Show Integer where
  showsPrec context n rest
    | n < 0 && context > 6 = '(' : showsInteger n (')' : rest)
    | otherwise = showsInteger n rest
  show n = showsInteger n ""

instance Show Int where
  showsPrec context n = showsPrec context (intToInteger n)
  show n = show (intToInteger n)

instance Show Word where
  showsPrec _ n = showsInteger (wordToInteger n)

instance Show Double where
  showsPrec context x = showsFloating context x (digitsOfDouble x)

instance Show Float where
  showsPrec context x = showsFloating context (floatToDouble x) (digitsOfFloat x)

-- | Takes the number, and its digits for when it is finite.
showsFloating :: Int -> Double -> ([Int], Int) -> ShowS
showsFloating context x digits
  | isNaNDouble x = showString "NaN"
  | x < 0 || isNegativeZeroDouble x = showParen (context > 6) (showChar '-' . magnitude)
  | otherwise = magnitude
  where
    magnitude = if isInfiniteDouble x then showString "Infinity" else finite
    finite = if suitsFixed digits then showsFixed digits else showsScientific digits

-- The next three take the number @0.digits * 10 ^ power@.

suitsFixed :: ([Int], Int) -> Bool
suitsFixed (_, power) = 0 <= power && power <= 7

showsFixed :: ([Int], Int) -> ShowS
showsFixed (digits, power)
  | power <= 0 = showString "0." . showString (replicate (negate power) '0') . showsFraction digits
  | otherwise =
      showsDigits (take power (digits ++ repeat 0)) . showChar '.'
        . showsFraction (drop power digits)

showsScientific :: ([Int], Int) -> ShowS
showsScientific (leading : digits, power)
  | leading /= 0 =
      showChar (digitChar leading) . showChar '.' . showsFraction digits . showChar 'e'
        . shows (power - 1)
showsScientific _ = showString "0.0e0"

showsFraction :: [Int] -> ShowS
showsFraction [] = showChar '0'
showsFraction digits = showsDigits digits

showsDigits :: [Int] -> ShowS
showsDigits [] rest = rest
showsDigits (digit : digits) rest = digitChar digit : showsDigits digits rest

-- * Text

instance Show Char where
  showsPrec _ '\'' rest = "'\\''" ++ rest
  showsPrec _ c rest = '\'' : showLitChar c ('\'' : rest)

  showList text rest = '"' : go text
    where
      go [] = '"' : rest
      go ('"' : cs) = '\\' : '"' : go cs
      go (c : cs) = showLitChar c (go cs)

showLitChar :: Char -> ShowS
showLitChar c rest
  | c == '\\' = '\\' : '\\' : rest
  | ' ' <= c && c < '\DEL' = c : rest
  | otherwise = '\\' : escape
  where
    escape
      | c > '\DEL' = shows (ord c) (endBefore isDigit)
      | c == '\DEL' = "DEL" ++ rest
      | c == '\SO' = "SO" ++ endBefore (== 'H')
      | Just letter <- lookup c letterEscapes = letter : rest
      | otherwise = controlNames !! ord c ++ rest

    -- The empty escape keeps the next character from being read as part of this one.
    endBefore continues = case rest of
      next : _ | continues next -> '\\' : '&' : rest
      _ -> rest

-- * Call stacks

getCallStack :: CallStack -> [([Char], SrcLoc)]
getCallStack EmptyCallStack = []
getCallStack (PushCallStack function place outer) = (function, place) : getCallStack outer
getCallStack (FreezeCallStack stack) = getCallStack stack

prettySrcLoc :: SrcLoc -> String
prettySrcLoc (SrcLoc package inModule file line column _ _) =
  file ++ ':' : shows line (':' : shows column (" in " ++ package ++ ':' : inModule))

prettyCallStack :: CallStack -> String
prettyCallStack stack = case getCallStack stack of
  [] -> ""
  frames ->
    "CallStack (from HasCallStack):\n" ++ showSeparated "\n" (showString . describe) frames ""
  where
    describe (function, place) = "  " ++ function ++ ", called at " ++ prettySrcLoc place

instance Show CallStack where
  showsPrec _ = shows . getCallStack

-- * Structures

instance Show a => Show [a] where
  showsPrec _ = showList

deriving instance Show Bool
deriving instance Show Ordering
deriving instance Show GeneralCategory
deriving instance Show SrcLoc
deriving instance Show a => Show (Maybe a)
deriving instance Show a => Show (NonEmpty a)
deriving instance (Show a, Show b) => Show (Either a b)

instance Show () where
  showsPrec _ () = showString "()"

deriving instance (Show a, Show b) => Show (a, b)
deriving instance (Show a, Show b, Show c) => Show (a, b, c)
deriving instance (Show a, Show b, Show c, Show d) => Show (a, b, c, d)
deriving instance (Show a, Show b, Show c, Show d, Show e) => Show (a, b, c, d, e)
deriving instance (Show a, Show b, Show c, Show d, Show e, Show f) => Show (a, b, c, d, e, f)
deriving instance
  (Show a, Show b, Show c, Show d, Show e, Show f, Show g) =>
  Show (a, b, c, d, e, f, g)
deriving instance
  (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h) =>
  Show (a, b, c, d, e, f, g, h)
deriving instance
  (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i) =>
  Show (a, b, c, d, e, f, g, h, i)
deriving instance
  (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j) =>
  Show (a, b, c, d, e, f, g, h, i, j)
deriving instance
  (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k) =>
  Show (a, b, c, d, e, f, g, h, i, j, k)
deriving instance
  ( Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l
  ) =>
  Show (a, b, c, d, e, f, g, h, i, j, k, l)
deriving instance
  ( Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l
  , Show m
  ) =>
  Show (a, b, c, d, e, f, g, h, i, j, k, l, m)
deriving instance
  ( Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l
  , Show m, Show n
  ) =>
  Show (a, b, c, d, e, f, g, h, i, j, k, l, m, n)
deriving instance
  (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h,
   Show i, Show j, Show k, Show l, Show m, Show n, Show o) =>
  Show (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)

-- * For derived instances

-- | Takes the precedence of the context, the constructor's name, and its fields.
showPrefix, showRecord :: Int -> String -> [ShowS] -> ShowS
showPrefix context name arguments =
  showParen (context > 10) (\rest -> name ++ ' ' : showSeparated " " id arguments rest)
showRecord context name fields =
  showParen (context > 10) (\rest -> name ++ ' ' : '{' : showSeparated ", " id fields ('}' : rest))

-- | Takes the precedence of the context, and then that of the constructor.
showInfix :: (Show a, Show b) => Int -> Int -> String -> a -> b -> ShowS
showInfix context precedence name left right =
  showParen (context > precedence) $ \rest ->
    showsPrec (precedence + 1) left (' ' : name ++ ' ' : showsPrec (precedence + 1) right rest)

showArgument :: Show a => a -> ShowS
showArgument = showsPrec 11

showField :: Show a => String -> a -> ShowS
showField label x rest = label ++ " = " ++ showsPrec 0 x rest

showTuple :: [ShowS] -> ShowS
showTuple components rest = '(' : showSeparated "," id components (')' : rest)

deriving instance Show Levity
deriving instance Show RuntimeRep
deriving instance Show VecCount
deriving instance Show VecElem
