{-# LANGUAGE NoImplicitPrelude #-}

-- | The 'Read' class, and how the basic types are parsed.
module Dicta.Read where

import Dicta.Base
import Dicta.Char
import Dicta.Float
import Dicta.Lex
import Dicta.List
import Dicta.Monad
import Dicta.ReadP (ReadS, pastSpaces, readP_to_S, skip, skipSpaces)
import Dicta.ReadPrec
import Dicta.Real

class Read a where
  readsPrec :: Int -> ReadS a
  readsPrec = readPrec_to_S readPrec

  readList :: ReadS [a]
  readList = readPrec_to_S (bracketed readPrec) minPrec

  readPrec :: ReadPrec a
  readPrec = readS_to_Prec readsPrec

  readListPrec :: ReadPrec [a]
  readListPrec = readS_to_Prec (const readList)

  -- | A short cut for 'read' on the commonest spellings, which spares reading input the cost of
  -- 'ReadPrec'. 'Nothing' leaves the decision to 'readPrec'. No public module exports this method.
  readPlain :: String -> Maybe a
  readPlain _ = Nothing
  {-# MINIMAL readsPrec | readPrec #-}

readListDefault :: Read a => ReadS [a]
readListDefault = readPrec_to_S readListPrec minPrec

readListPrecDefault :: Read a => ReadPrec [a]
readListPrecDefault = bracketed readPrec

-- * Whole strings

reads :: Read a => ReadS a
reads = readsPrec minPrec

readEither :: Read a => String -> Either String a
readEither text = case readPlain text of
  Just x -> Right x
  Nothing -> case [x | (x, "") <- readPrec_to_S (readPrec <* lift skipSpaces) minPrec text] of
    [x] -> Right x
    [] -> Left "Prelude.read: no parse"
    _ -> Left "Prelude.read: ambiguous parse"

readMaybe :: Read a => String -> Maybe a
readMaybe text = either (const Nothing) Just (readEither text)

read :: Read a => String -> a
read text = either errorWithoutStackTrace id (readEither text)

-- * Building blocks

lex :: ReadS String
lex = readP_to_S hsLex

-- | The parentheses are required if the flag is set, and are allowed in any case.
readParen :: Bool -> ReadS a -> ReadS a
readParen required inner = if required then enclosed else bareOrEnclosed
  where
    bareOrEnclosed input = inner input ++ enclosed input
    enclosed input =
      [ (x, rest)
      | ("(", inside) <- lex input
      , (x, after) <- bareOrEnclosed inside
      , (")", rest) <- lex after
      ]

lexP :: ReadPrec Lexeme
lexP = lift lexeme

expectP :: Lexeme -> ReadPrec ()
expectP = lift . expect

-- | A token of one character that cannot be the start of a longer one.
punctuation :: Char -> ReadPrec ()
punctuation wanted = lift . pastSpaces $ \spaces input -> case input of
  c : _ | c == wanted -> skip (spaces + 1)
  _ -> empty

-- | Exactly one pair of parentheses.
paren :: ReadPrec a -> ReadPrec a
paren inner = punctuation '(' >> reset inner <* punctuation ')'

-- | Any number of pairs of parentheses.
parens :: ReadPrec a -> ReadPrec a
parens inner = let nested = lift skipSpaces >> (inner +++ paren nested) in nested

-- | Items between square brackets.
bracketed :: ReadPrec a -> ReadPrec [a]
bracketed item = parens (punctuation '[' >> (([] <$ punctuation ']') +++ items []))
  where
    items earlier = do
      x <- reset item
      (reverse (x : earlier) <$ punctuation ']') +++ (punctuation ',' >> items (x : earlier))

-- | Reads a constructor or function applied to one argument.
readApplied :: Read a => String -> (a -> b) -> ReadPrec b
readApplied name build = parens (prec 10 (expectP (Ident name) >> fmap build (step readPrec)))

-- * Numbers

-- | A number with an optional minus sign, given how to convert its token. As in GHC, it needs no
-- parentheses.
readNumber :: Num a => (Lexeme -> Maybe a) -> ReadPrec a
readNumber convert = parens $ do
  first <- lexP
  case first of
    Symbol "-" -> lexP >>= fmap negate . converted
    _ -> converted first
  where
    converted = maybe pfail pure . convert

wholeNumber :: Num a => Lexeme -> Maybe a
wholeNumber (Number number) = fmap fromInteger (numberToInteger number)
wholeNumber _ = Nothing

floatingNumber :: forall a. RealFloat a => Lexeme -> Maybe a
floatingNumber (Ident "NaN") = Just (0 / 0)
floatingNumber (Ident "Infinity") = Just (1 / 0)
floatingNumber (Number number) =
  Just (maybe (1 / 0) fromRational (numberToRangedRational (floatRange (0 :: a)) number))
floatingNumber _ = Nothing

-- | A short run of decimal digits with an optional minus sign, and nothing else.
plainInteger :: String -> Maybe Integer
plainInteger text = case text of
  '-' : digits@(_ : _) -> fmap negate (go 0 digits)
  _ : _ -> go 0 text
  [] -> Nothing
  where
    go :: Int -> String -> Maybe Integer
    go !acc [] = Just $! toInteger acc
    go !acc (c : rest)
      | isDigit c && acc < 100000000000000000 = go (acc * 10 + ord c - ord '0') rest
      | otherwise = Nothing

instance Read Integer where
  readPrec = readNumber wholeNumber
  readListPrec = readListPrecDefault
  readPlain = plainInteger

instance Read Int where
  readPrec = readNumber wholeNumber
  readListPrec = readListPrecDefault
  readPlain = fmap fromInteger . plainInteger

instance Read Word where
  readPrec = readNumber wholeNumber
  readListPrec = readListPrecDefault
  readPlain = fmap fromInteger . plainInteger

instance Read Double where
  readPrec = readNumber floatingNumber
  readListPrec = readListPrecDefault

instance Read Float where
  readPrec = readNumber floatingNumber
  readListPrec = readListPrecDefault

instance (Integral a, Read a) => Read (Ratio a) where
  readPrec = parens (prec 7 (liftA2 (%) (step readPrec) (expectP (Symbol "%") >> step readPrec)))
  readListPrec = readListPrecDefault

-- * Text and structures

instance Read Char where
  readPrec = parens $ do
    Char c <- lexP
    pure c
  readListPrec = parens (stringLiteral +++ readListPrecDefault)
    where
      stringLiteral = do
        String text <- lexP
        pure text
  readList = readListDefault

instance Read a => Read [a] where
  readPrec = readListPrec
  readListPrec = readListPrecDefault

instance Read Lexeme where
  readPrec = lexP
  readListPrec = readListPrecDefault

deriving instance Read Bool
deriving instance Read Ordering
deriving instance Read GeneralCategory
deriving instance Read a => Read (Maybe a)
deriving instance Read a => Read (NonEmpty a)
deriving instance (Read a, Read b) => Read (Either a b)

instance Read () where
  readPrec = parens (paren (pure ()))
  readListPrec = readListPrecDefault

deriving instance (Read a, Read b) => Read (a, b)
deriving instance (Read a, Read b, Read c) => Read (a, b, c)
deriving instance (Read a, Read b, Read c, Read d) => Read (a, b, c, d)
deriving instance (Read a, Read b, Read c, Read d, Read e) => Read (a, b, c, d, e)
deriving instance (Read a, Read b, Read c, Read d, Read e, Read f) => Read (a, b, c, d, e, f)
deriving instance
  (Read a, Read b, Read c, Read d, Read e, Read f, Read g) =>
  Read (a, b, c, d, e, f, g)
deriving instance
  (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h) =>
  Read (a, b, c, d, e, f, g, h)
deriving instance
  (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i) =>
  Read (a, b, c, d, e, f, g, h, i)
deriving instance
  (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j) =>
  Read (a, b, c, d, e, f, g, h, i, j)
deriving instance
  (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k) =>
  Read (a, b, c, d, e, f, g, h, i, j, k)
deriving instance
  ( Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k, Read l
  ) =>
  Read (a, b, c, d, e, f, g, h, i, j, k, l)
deriving instance
  ( Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k, Read l
  , Read m
  ) =>
  Read (a, b, c, d, e, f, g, h, i, j, k, l, m)
deriving instance
  ( Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k, Read l
  , Read m, Read n
  ) =>
  Read (a, b, c, d, e, f, g, h, i, j, k, l, m, n)
deriving instance
  (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h,
   Read i, Read j, Read k, Read l, Read m, Read n, Read o) =>
  Read (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)

-- * For derived instances

-- A parser starts with the constructor as a function, and each @then@ step applies it to one more
-- field.

readAlternatives :: [ReadPrec a] -> ReadPrec a
readAlternatives = parens . choice

-- | Any of the constructors without fields.
readConstants :: [(String, a)] -> ReadPrec a
readConstants constants = do
  next <- lexP
  case next of
    Ident name | Just x <- lookup name constants -> pure x
    Symbol name | Just x <- lookup name constants -> pure x
    _ -> pfail

readName :: String -> a -> ReadPrec a
readName name constructor = constructor <$ expectName name

readPrefix, readRecord :: ReadPrec a -> ReadPrec a
readPrefix = prec 10
readRecord fields = prec 11 (fields <* punctuation '}')

readInfix :: (Read a, Read b) => Int -> String -> (a -> b -> c) -> ReadPrec c
readInfix precedence name constructor =
  prec precedence (thenArgument (thenArgument (pure constructor) <* operator))
  where
    operator
      | isIdentifierName name = punctuation '`' >> expectP (Ident name) >> punctuation '`'
      | otherwise = expectP (Symbol name)

thenArgument :: Read a => ReadPrec (a -> b) -> ReadPrec b
thenArgument before = before <*> step readPrec

-- | Takes the brace or comma that comes before the field, and its label.
thenField :: Read a => String -> String -> ReadPrec (a -> b) -> ReadPrec b
thenField opener label before =
  before <*> (expectP (Punc opener) >> expectName label >> expectP (Punc "=") >> reset readPrec)

firstComponent :: Read a => (a -> b) -> ReadPrec b
firstComponent tuple = fmap tuple readPrec

thenComponent :: Read a => ReadPrec (a -> b) -> ReadPrec b
thenComponent before = before <*> (punctuation ',' >> readPrec)

-- | An identifier, or an operator in parentheses.
expectName :: String -> ReadPrec ()
expectName name =
  if isIdentifierName name then expectP (Ident name) else paren (expectP (Symbol name))

isIdentifierName :: String -> Bool
isIdentifierName (first : _) = isAlpha first || first == '_'
isIdentifierName [] = False
