{-# LANGUAGE NoImplicitPrelude #-}

-- | Haskell's tokens, as @read@ and @lex@ see them.
--
-- A token is never ambiguous, so it is found by a plain scan, which is much quicker than a 'ReadP'
-- parser.
module Dicta.Lex where

import Dicta.Base
import Dicta.Char
import Dicta.Enum
import Dicta.Foldable
import Dicta.List
import Dicta.Monad
import Dicta.ReadP
import Dicta.Real
import Dicta.Show

data Lexeme
  = Char Char
  | String String
  | Punc String
  | Ident String
  | Symbol String
  | Number Number
  | EOF
  deriving (Eq, Show)

data Number
  = -- | A base and digits.
    MkNumber Int [Int]
  | -- | The digits before the point, those after it, and the exponent.
    MkDecimal [Int] (Maybe [Int]) (Maybe Integer)
  deriving (Eq, Show)

-- * Parsers

-- | The next token, after any white space.
lexeme :: ReadP Lexeme
lexeme = pastSpaces (scanningFrom token)

-- | A derived instance tries every constructor's name, so most are ruled out by their first letter.
expect :: Lexeme -> ReadP ()
expect wanted = pastSpaces $ \spaces input -> case (wanted, input) of
  (Ident (first : _), c : _) | c /= first -> pfail
  (Punc [only], c : _) | c == only && isPunctuationChar c -> skip (spaces + 1)
  _ -> scanningFrom token spaces input >>= \found -> guard (found == wanted)

-- | The text of the next token.
hsLex :: ReadP String
hsLex = skipSpaces >> fmap fst (gather (scanning token))

-- | One character as it is written in a literal, with any empty escapes after it.
lexChar :: ReadP Char
lexChar = scanning (literalChar <* many (scanText "\\&"))

-- * Scanners

-- | A parser with at most one result. It counts the characters that it consumes.
newtype Scanner a = Scanner {scan :: Int -> String -> Scanned a}

data Scanned a = Scanned a !Int String | Stuck

instance Functor Scanner where
  fmap = liftM

instance Applicative Scanner where
  pure x = Scanner (Scanned x)
  (<*>) = ap

instance Monad Scanner where
  first >>= next = Scanner $ \consumed input -> case scan first consumed input of
    Scanned x consumed' rest -> scan (next x) consumed' rest
    Stuck -> Stuck

instance Alternative Scanner where
  empty = Scanner (\_ _ -> Stuck)
  first <|> second = Scanner $ \consumed input -> case scan first consumed input of
    Stuck -> scan second consumed input
    found -> found

scanning :: Scanner a -> ReadP a
scanning scanner = look >>= scanningFrom scanner 0

-- | Takes how far ahead to start, and the input there.
scanningFrom :: Scanner a -> Int -> String -> ReadP a
scanningFrom scanner ahead input = case scan scanner ahead input of
  Scanned x consumed _ -> x <$ skip consumed
  Stuck -> pfail

upcoming :: Scanner String
upcoming = Scanner (\consumed input -> Scanned input consumed input)

scanIf :: (Char -> Bool) -> Scanner Char
scanIf wanted = Scanner $ \consumed input -> case input of
  c : rest | wanted c -> Scanned c (consumed + 1) rest
  _ -> Stuck

scanWhile :: (Char -> Bool) -> Scanner String
scanWhile wanted = Scanner (go [])
  where
    go :: String -> Int -> String -> Scanned String
    go seen !consumed (c : rest) | wanted c = go (c : seen) (consumed + 1) rest
    go seen !consumed rest = Scanned (reverse seen) consumed rest

scanWhile1 :: (Char -> Bool) -> Scanner String
scanWhile1 wanted = liftA2 (:) (scanIf wanted) (scanWhile wanted)

scanText :: String -> Scanner ()
scanText = mapM_ (\c -> scanIf (== c))

scanOptional :: Scanner a -> Scanner (Maybe a)
scanOptional scanner = fmap Just scanner <|> pure Nothing

-- * Tokens

token :: Scanner Lexeme
token =
  upcoming >>= \input -> case input of
    [] -> pure EOF
    '\'' : _ -> Char <$> (scanText "'" *> charWithin '\'' <* scanText "'")
    '"' : _ -> String <$> (scanText "\"" *> stringBody [])
    c : _
      | isDigit c -> Number <$> (basedNumber <|> decimalNumber)
      | isAlpha c || c == '_' -> Ident <$> scanWhile isIdentifierChar
      | isPunctuationChar c -> Punc [c] <$ scanText [c]
      | otherwise -> operator <$> scanWhile1 isSymbolChar
  where
    operator name = if name `elem` reservedOperators then Punc name else Symbol name

reservedOperators :: [String]
reservedOperators = ["..", "::", "=", "\\", "|", "<-", "->", "@", "~", "=>"]

isIdentifierChar, isPunctuationChar, isSymbolChar :: Char -> Bool
isIdentifierChar c = isAlphaNum c || c == '_' || c == '\''
isPunctuationChar c = case c of
  { ',' -> True; ';' -> True; '(' -> True; ')' -> True; '[' -> True; ']' -> True; '{' -> True
  ; '}' -> True; '`' -> True; _ -> False }
isSymbolChar c =
  not (isPunctuationChar c) && case generalCategory c of
    DashPunctuation -> True
    ConnectorPunctuation -> c /= '_'
    OtherPunctuation -> c /= '\'' && c /= '"'
    _ -> isSymbol c

-- * Characters and strings

-- | The rest of a string, given its characters so far in reverse.
stringBody :: String -> Scanner String
stringBody seen =
  upcoming >>= \input -> case input of
    '"' : _ -> reverse seen <$ scanText "\""
    '\\' : '&' : _ -> scanText "\\&" >> stringBody seen
    '\\' : c : _ | isSpace c ->
      scanText "\\" >> scanWhile isSpace >> scanText "\\" >> stringBody seen
    '\\' : _ -> literalChar >>= \c -> stringBody (c : seen)
    _ -> scanIf (const True) >>= \c -> stringBody (c : seen)

-- | A character between the given quotes, where the quote itself must be escaped.
charWithin :: Char -> Scanner Char
charWithin quote = upcoming >>= \input -> if take 1 input == [quote] then empty else literalChar

literalChar :: Scanner Char
literalChar = scanIf (/= '\\') <|> (scanText "\\" >> escape)

escape :: Scanner Char
escape = scanIf (`elem` "\\\"'") <|> named <|> control <|> numeric
  where
    -- SOH comes before SO in the list, so the longer name wins.
    named =
      asum
        [ c <$ scanText name
        | (c, name) <- letters ++ ('\DEL', "DEL") : zip ['\NUL' ..] controlNames
        ]
    letters = [(c, [letter]) | (c, letter) <- letterEscapes]
    control =
      scanText "^" >> fmap (\c -> chr (ord c - ord '@')) (scanIf (\c -> '@' <= c && c <= '_'))
    numeric = do
      base <- baseLetter <|> pure 10
      code <- digitsValue base <$> digitsIn base
      if code <= toInteger (ord maxBound) then pure (chr (fromInteger code)) else empty

-- * Numbers

baseLetter :: Scanner Int
baseLetter = 8 <$ scanIf (`elem` "oO") <|> 16 <$ scanIf (`elem` "xX")

digitsIn :: Int -> Scanner [Int]
digitsIn base = map digitValue <$> scanWhile1 (\c -> digitValue c < base)

basedNumber :: Scanner Number
basedNumber = scanText "0" >> baseLetter >>= \base -> MkNumber base <$> digitsIn base

decimalNumber :: Scanner Number
decimalNumber = MkDecimal <$> digitsIn 10 <*> scanOptional fraction <*> scanOptional power
  where
    fraction = scanText "." >> digitsIn 10
    power = scanIf (`elem` "eE") >> sign <*> (digitsValue 10 <$> digitsIn 10)
    sign = negate <$ scanText "-" <|> id <$ scanOptional (scanText "+")

-- | Long numbers are joined in pairs, then in pairs of pairs, as one digit at a time would take
-- quadratic time.
digitsValue :: Int -> [Int] -> Integer
digitsValue base digits = go (toInteger base) (map toInteger digits)
  where
    go :: Integer -> [Integer] -> Integer
    go radix parts
      | null (drop 40 parts) = foldl' (\acc part -> acc * radix + part) 0 parts
      | otherwise =
          go (radix * radix) (pairs radix (if even (length parts) then parts else 0 : parts))

    pairs :: Integer -> [Integer] -> [Integer]
    pairs radix (high : low : rest) = let !part = high * radix + low in part : pairs radix rest
    pairs _ _ = []

numberToInteger :: Number -> Maybe Integer
numberToInteger (MkNumber base digits) = Just (digitsValue base digits)
numberToInteger (MkDecimal whole Nothing Nothing) = Just (digitsValue 10 whole)
numberToInteger _ = Nothing

numberToRational :: Number -> Rational
numberToRational (MkNumber base digits) = fromInteger (digitsValue base digits)
numberToRational (MkDecimal whole fraction power)
  | scale >= 0 = fromInteger (mantissa * 10 ^ scale)
  | otherwise = mantissa % 10 ^ negate scale
  where
    decimals = concat fraction
    mantissa = digitsValue 10 (whole ++ decimals)
    scale = sum power - toInteger (length decimals)

-- | Avoids building the huge ratio for a number far outside a range of exponents: too large a
-- number gives 'Nothing', and too small a one gives zero.
numberToRangedRational :: (Int, Int) -> Number -> Maybe Rational
numberToRangedRational (low, high) number@(MkDecimal whole fraction (Just power))
  | abs power > toInteger (maxBound :: Int) = Nothing
  | null significant = Just 0
  | magnitude > toInteger high + 3 = Nothing
  | magnitude < toInteger low - 3 = Just 0
  | otherwise = Just (numberToRational number)
  where
    significant = dropWhile (== 0) (whole ++ concat fraction)
    magnitude = power + toInteger (length significant - length (concat fraction))
numberToRangedRational _ number = Just (numberToRational number)
