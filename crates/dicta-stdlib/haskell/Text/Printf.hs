{-# LANGUAGE TypeFamilies #-}

-- | Formatting in the manner of C, with any number of arguments.
module Text.Printf
  ( printf, hPrintf, PrintfType, HPrintfType
  , PrintfArg (..), module Dicta.Printf.Field, ModifierParser, FormatParse (..)
  ) where

import Data.Char (isDigit)
import Data.Int
import Data.List (isPrefixOf)
import Data.Word
import Dicta.Handle (hPutStr)
import Dicta.IOError (Handle)
import Dicta.Printf.Field
import Numeric.Natural

printf :: PrintfType r => String -> r
printf template = collect template []

hPrintf :: HPrintfType r => Handle -> String -> r
hPrintf handle template = collectFor handle template []

-- * Collecting arguments

data Argument = forall a. PrintfArg a => Argument a

class PrintfType t where
  -- | Takes the template, and the arguments so far in reverse.
  collect :: String -> [Argument] -> t

instance IsChar c => PrintfType [c] where
  collect template arguments = map fromChar (render template (reverse arguments))

-- | Matches any action, so that a call in the middle of a @do@ block needs no signature.
instance a ~ () => PrintfType (IO a) where
  collect template arguments = putStr (collect template arguments)

instance (PrintfArg a, PrintfType r) => PrintfType (a -> r) where
  collect template arguments x = collect template (Argument x : arguments)

class HPrintfType t where
  collectFor :: Handle -> String -> [Argument] -> t

instance a ~ () => HPrintfType (IO a) where
  collectFor handle template arguments = hPutStr handle (collect template arguments)

instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r) where
  collectFor handle template arguments x = collectFor handle template (Argument x : arguments)

-- * Reading the template

render :: String -> [Argument] -> String
render template arguments = case template of
  [] -> if null arguments then [] else errorShortFormat
  '%' : '%' : rest -> '%' : render rest arguments
  '%' : rest -> if null arguments then errorMissingArgument else readFlags blank rest arguments
  c : rest -> c : render rest arguments

-- | A field with no flags, width or precision.
blank :: FieldFormat
blank = FieldFormat Nothing Nothing Nothing Nothing False "" 'd'

-- | One step through a field: it takes what is known so far, and renders all that remains.
type Stage = FieldFormat -> String -> [Argument] -> String

readFlags, readWidth, readPrecision, readConversion :: Stage
readFlags field template = case template of
  '-' : rest -> readFlags field {fmtAdjust = Just LeftAdjust} rest
  '0' : rest -> readFlags field {fmtAdjust = fmtAdjust field `orElse` ZeroPad} rest
  '+' : rest -> readFlags field {fmtSign = Just SignPlus} rest
  ' ' : rest -> readFlags field {fmtSign = fmtSign field `orElse` SignSpace} rest
  '#' : rest -> readFlags field {fmtAlternate = True} rest
  _ -> readWidth field template
  where
    orElse :: Maybe a -> a -> Maybe a
    orElse stronger weaker = Just (maybe weaker id stronger)

readWidth field = withNumber (readPrecision . maybe field widened)
  where
    widened width
      | width < 0 = field {fmtWidth = Just (negate width), fmtAdjust = Just LeftAdjust}
      | otherwise = field {fmtWidth = Just width}

readPrecision field ('.' : rest) = withNumber (readConversion . precise . sum) rest
  where
    precise digits = field {fmtPrecision = if digits < 0 then Nothing else Just digits}
readPrecision field template = readConversion field template

readConversion _ _ [] = errorMissingArgument
readConversion field template (Argument x : arguments) = case parseFormat x template of
  FormatParse modifiers conversion rest ->
    formatArg x field {fmtModifiers = modifiers, fmtChar = conversion} (render rest arguments)

-- | Reads a number if there is one. A star takes it from the arguments.
withNumber :: (Maybe Int -> String -> [Argument] -> String) -> String -> [Argument] -> String
withNumber continue template arguments = case (template, arguments) of
  ('*' : _, []) -> errorMissingArgument
  ('*' : rest, Argument x : later) -> continue (Just (read (formatArg x blank ""))) rest later
  _ -> case span isDigit template of
    ([], _) -> continue Nothing template arguments
    (digits, rest) -> continue (Just (read digits)) rest arguments

-- * Arguments

-- | Splits what follows a field's precision into its modifiers, its conversion, and the rest of the
-- template.
type ModifierParser = String -> FormatParse

data FormatParse = FormatParse {fpModifiers :: String, fpChar :: Char, fpRest :: String}

class PrintfArg a where
  formatArg :: a -> FieldFormatter

  parseFormat :: a -> ModifierParser
  parseFormat _ = afterModifiers ""
  {-# MINIMAL formatArg #-}

afterModifiers :: String -> ModifierParser
afterModifiers modifiers (conversion : rest) = FormatParse modifiers conversion rest
afterModifiers _ [] = errorShortFormat

-- | Accepts C's modifiers for the size of an integer.
sized :: a -> ModifierParser
sized _ template = afterModifiers modifiers (drop (length modifiers) template)
  where
    modifiers = head (filter (`isPrefixOf` template) ["hh", "h", "ll", "l", "L", ""])

instance IsChar a => PrintfArg [a] where formatArg = formatString
instance PrintfArg Double where formatArg = formatRealFloat
instance PrintfArg Float where formatArg = formatRealFloat
instance PrintfArg Char where { formatArg = formatChar; parseFormat = sized }
instance PrintfArg Integer where { formatArg = formatInteger; parseFormat = sized }
instance PrintfArg Natural where { formatArg = formatInteger . toInteger; parseFormat = sized }
instance PrintfArg Int where { formatArg = formatInt; parseFormat = sized }
instance PrintfArg Int8 where { formatArg = formatInt; parseFormat = sized }
instance PrintfArg Int16 where { formatArg = formatInt; parseFormat = sized }
instance PrintfArg Int32 where { formatArg = formatInt; parseFormat = sized }
instance PrintfArg Int64 where { formatArg = formatInt; parseFormat = sized }
instance PrintfArg Word where { formatArg = formatInt; parseFormat = sized }
instance PrintfArg Word8 where { formatArg = formatInt; parseFormat = sized }
instance PrintfArg Word16 where { formatArg = formatInt; parseFormat = sized }
instance PrintfArg Word32 where { formatArg = formatInt; parseFormat = sized }
instance PrintfArg Word64 where { formatArg = formatInt; parseFormat = sized }
