-- Parser combinators from scratch, a JSON parser built from them, and a pretty printer.
-- benchmark: 9000
{-# LANGUAGE LambdaCase #-}
module Main (main) where

import Control.Applicative
import Control.Monad (replicateM, void)
import Data.Bifunctor (first)
import Data.Char
import Data.Foldable (asum, for_)
import Data.Functor (($>))
import Data.List (intercalate)
import Numeric (readHex, showHex)
import System.Environment (getArgs)

data Input = Input {position :: !Int, remaining :: String}

data Failure = Failure {failedAt :: Int, expected :: [String]}

-- The failure that got furthest says most.
instance Semigroup Failure where
  a <> b = case compare (failedAt a) (failedAt b) of
    LT -> b
    GT -> a
    EQ -> a {expected = expected a ++ expected b}

newtype Parser a = Parser {runParser :: Input -> Either Failure (a, Input)}

instance Functor Parser where
  fmap f (Parser p) = Parser (fmap (first f) . p)

instance Applicative Parser where
  pure x = Parser (Right . (x,))
  pf <*> px = pf >>= (<$> px)

instance Monad Parser where
  Parser p >>= k = Parser $ \input -> do
    (x, rest) <- p input
    runParser (k x) rest

instance Alternative Parser where
  empty = Parser (\input -> Left (Failure (position input) []))
  Parser p <|> Parser q = Parser $ \input -> case p input of
    Left problem -> first (problem <>) (q input)
    success -> success

satisfy :: String -> (Char -> Bool) -> Parser Char
satisfy what test = Parser $ \case
  Input at (c : cs) | test c -> Right (c, Input (at + 1) cs)
  Input at _ -> Left (Failure at [what])

char :: Char -> Parser Char
char c = satisfy (show c) (== c)

token :: Parser a -> Parser a
token p = p <* many (satisfy "space" isSpace)

sepBy :: Parser a -> Parser b -> Parser [a]
sepBy item separator = liftA2 (:) item (many (separator *> item)) <|> pure []

end :: Parser ()
end = Parser $ \input ->
  if null (remaining input) then Right ((), input) else Left (Failure (position input) ["the end"])

data Json
  = Null
  | Bool Bool
  | Number Double
  | String String
  | Array [Json]
  | Object [(String, Json)]
  deriving (Eq, Show)

json :: Parser Json
json =
  token . asum $
    [ word "null" $> Null
    , Bool <$> (True <$ word "true" <|> False <$ word "false")
    , Number <$> number
    , String <$> string
    , Array <$> enclosed '[' ']' json
    , Object <$> enclosed '{' '}' ((,) <$> token string <* token (char ':') <*> json)
    ]
  where
    word = void . traverse char
    enclosed open close item = token (char open) *> item `sepBy` token (char ',') <* char close

number :: Parser Double
number = do
  sign <- char '-' $> negate <|> pure id
  whole <- digits
  fraction <- char '.' *> digits <|> pure ""
  let value = fromInteger . foldl (\n d -> 10 * n + toInteger (digitToInt d)) 0
  pure (sign (value (whole ++ fraction) / 10 ^ length fraction))
  where
    digits = some (satisfy "a digit" isDigit)

string :: Parser String
string = char '"' *> many (satisfy "a letter" (`notElem` "\"\\") <|> char '\\' *> escape) <* char '"'
  where
    escape = asum [char c $> meaning | (c, meaning) <- zip "\"\\nt" "\"\\\n\t"] <|> char 'u' *> code
    code = chr . fst . head . readHex <$> replicateM 4 (satisfy "a hex digit" isHexDigit)

parse :: String -> Either String Json
parse text = case runParser (json <* end) (Input 0 text) of
  Right (value, _) -> Right value
  Left (Failure at what) -> Left ("at " ++ show at ++ ", expected " ++ intercalate " or " what)

render :: Int -> Json -> ShowS
render indent = \case
  Null -> showString "null"
  Bool b -> showString (map toLower (show b))
  Number n
    | fromInteger (round n) == n -> shows (round n :: Integer)
    | otherwise -> shows n
  String s -> quoted s
  Array items -> block '[' ']' (map (render (indent + 2)) items)
  Object fields -> block '{' '}' [quoted key . showString ": " . render (indent + 2) v | (key, v) <- fields]
  where
    block open close [] = showChar open . showChar close
    block open close items =
      showChar open . foldr1 (\a b -> a . showChar ',' . b) (map (newline 2 .) items) . newline 0 . showChar close
    newline extra = showChar '\n' . showString (replicate (indent + extra) ' ')
    quoted s = showChar '"' . foldr ((.) . escaped) id s . showChar '"'
    escaped c
      | c `elem` "\"\\" = showChar '\\' . showChar c
      | isAscii c && isPrint c = showChar c
      | otherwise = let hex = showHex (ord c) "" in showString ("\\u" ++ replicate (4 - length hex) '0' ++ hex)

sample :: Int -> Json
sample n =
  Array
    [ Object [("id", Number (fromIntegral i)), ("tags", Array [String ("t" ++ show (i `mod` 7)), Null]), ("even", Bool (even i))]
    | i <- [1 .. n]
    ]

main :: IO ()
main = do
  size <- maybe 20 read . foldr (const . Just) Nothing <$> getArgs
  for_ ["{\"name\": \"caf\\u00e9\", \"sizes\": [1, -2.5, []], \"ok\": true}", "[1, 2", "nul", "12 13"] $ \text ->
    putStrLn (either id (\value -> render 0 value "") (parse text))
  print (parse "{\"a\": [-1]}")
  let text = render 0 (sample size) ""
  print (length text, parse text == Right (sample size))
