{-# LANGUAGE LambdaCase #-}
{-# LANGUAGE OverloadedStrings #-}

-- | An interpreter for a small imperative language with closures, parsed from 'Text' by parsec.
-- benchmark: 1000
module Main (main) where

import Control.Monad
import Control.Monad.Except
import Control.Monad.Reader
import Data.Foldable (toList)
import Data.Functor.Identity (Identity)
import Data.IORef
import Data.Map (Map)
import Data.Map qualified as Map
import Data.Sequence (Seq)
import Data.Sequence qualified as Seq
import Data.Text (Text)
import Data.Text qualified as Text
import Data.Text.IO qualified as Text
import System.Environment (getArgs)
import Text.Parsec
import Text.Parsec.Expr
import Text.Parsec.Text (Parser)
import Text.Parsec.Token qualified as Token

-- * Syntax

data Expr
  = Constant Value
  | Variable SourcePos Text
  | ListOf [Expr]
  | Lambda [Text] [Statement]
  | Call SourcePos Expr [Expr]
  | Binary SourcePos Text Expr Expr

data Statement
  = Let Text Expr
  | Assign SourcePos Text Expr
  | If Expr [Statement] [Statement]
  | While Expr [Statement]
  | Return Expr
  | Perform Expr

lexer :: Token.GenTokenParser Text () Identity
lexer =
  Token.makeTokenParser
    Token.LanguageDef
      { Token.commentStart = "/*"
      , Token.commentEnd = "*/"
      , Token.commentLine = "//"
      , Token.nestedComments = False
      , Token.identStart = letter
      , Token.identLetter = alphaNum
      , Token.opStart = oneOf "+-*/%<=!"
      , Token.opLetter = oneOf "="
      , Token.reservedNames = words "let fn if else while return"
      , Token.reservedOpNames = []
      , Token.caseSensitive = True
      }

name :: Parser Text
name = Text.pack <$> Token.identifier lexer

keyword, symbol :: String -> Parser ()
keyword = Token.reserved lexer
symbol = Token.reservedOp lexer

arguments :: Parser a -> Parser [a]
arguments = Token.parens lexer . Token.commaSep lexer

expression :: Parser Expr
expression = buildExpressionParser (map (map binary) levels) (atom >>= calls) <?> "expression"
  where
    levels = [["*", "/", "%"], ["+", "-"], ["==", "!=", "<=", "<"]]
    binary text = Infix ((`Binary` Text.pack text) <$> getPosition <* symbol text) AssocLeft
    calls callee =
      option callee (Call <$> getPosition <*> pure callee <*> arguments expression >>= calls)
    atom =
      choice
        [ Constant . Number <$> Token.natural lexer
        , Constant . String . Text.pack <$> Token.stringLiteral lexer
        , Lambda <$ keyword "fn" <*> arguments name <*> block
        , Variable <$> getPosition <*> name
        , ListOf <$> Token.brackets lexer (Token.commaSep lexer expression)
        , Token.parens lexer expression
        ]

block :: Parser [Statement]
block = Token.braces lexer (many statement)

statement :: Parser Statement
statement = compound <|> simple <* Token.semi lexer <?> "statement"
  where
    compound =
      If <$ keyword "if" <*> expression <*> block <*> option [] (keyword "else" *> block)
        <|> While <$ keyword "while" <*> expression <*> block
    simple =
      Let <$ keyword "let" <*> name <* symbol "=" <*> expression
        <|> Return <$ keyword "return" <*> expression
        <|> try (Assign <$> getPosition <*> name <* symbol "=") <*> expression
        <|> Perform <$> expression

-- * Values

data Value
  = Number !Integer
  | String !Text
  | List !(Seq Value)
  | Function (SourcePos -> [Value] -> Run Value)

display :: Value -> Text
display = \case
  Number n -> Text.pack (show n)
  String text -> text
  List items -> "[" <> Text.intercalate ", " (map display (toList items)) <> "]"
  Function _ -> "<function>"

-- * Running

-- | Why a block stops early.
data Exit = Returned Value | Failed SourcePos Text

type Scope = Map Text (IORef Value)
type Run = ReaderT Scope (ExceptT Exit IO)

failAt :: SourcePos -> Text -> Run a
failAt place = throwError . Failed place

cellOf :: SourcePos -> Text -> Run (IORef Value)
cellOf place variable =
  asks (Map.lookup variable) >>= maybe (failAt place (variable <> " is not defined")) pure

evaluate :: Expr -> Run Value
evaluate = \case
  Constant value -> pure value
  Variable place variable -> cellOf place variable >>= liftIO . readIORef
  ListOf items -> List . Seq.fromList <$> mapM evaluate items
  Binary place operator left right ->
    join (operate place operator <$> evaluate left <*> evaluate right)
  Call place callee given -> evaluate callee >>= \case
    Function call -> mapM evaluate given >>= call place
    other -> failAt place (display other <> " is not a function")
  Lambda parameters body -> asks $ \scope -> Function $ \place given -> do
    when (length given /= length parameters) (failAt place "wrong number of arguments")
    cells <- liftIO (mapM newIORef given)
    let inner = Map.fromList (zip parameters cells) <> scope
    (Number 0 <$ local (const inner) (execute body)) `catchError` \case
      Returned value -> pure value
      failure -> throwError failure

operate :: SourcePos -> Text -> Value -> Value -> Run Value
operate place operator left right = case (operator, left, right) of
  ("+", Number x, Number y) -> pure (Number (x + y))
  ("-", Number x, Number y) -> pure (Number (x - y))
  ("*", Number x, Number y) -> pure (Number (x * y))
  ("<", Number x, Number y) -> truth (x < y)
  ("<=", Number x, Number y) -> truth (x <= y)
  ("/", Number x, Number y) | y /= 0 -> pure (Number (x `div` y))
  ("%", Number x, Number y) | y /= 0 -> pure (Number (x `mod` y))
  ("+", List xs, List ys) -> pure (List (xs <> ys))
  ("+", String text, _) -> pure (String (text <> display right))
  ("==", _, _) -> truth (display left == display right)
  ("!=", _, _) -> truth (display left /= display right)
  _ -> failAt place (Text.unwords ["cannot compute", display left, operator, display right])
  where
    truth = pure . Number . toInteger . fromEnum

execute :: [Statement] -> Run ()
execute [] = pure ()
execute (first : rest) = case first of
  -- The variable is in scope in its own value, so that a function can call itself.
  Let variable value -> do
    cell <- liftIO (newIORef (Number 0))
    local (Map.insert variable cell) (store value cell >> execute rest)
  Assign place variable value -> cellOf place variable >>= store value >> execute rest
  If condition yes no ->
    holds condition >>= \met -> execute (if met then yes else no) >> execute rest
  While condition body ->
    holds condition >>= \met -> if met then execute body >> execute (first : rest) else execute rest
  Return value -> evaluate value >>= throwError . Returned
  Perform action -> evaluate action >> execute rest
  where
    store value cell = evaluate value >>= liftIO . writeIORef cell
    holds condition = (\case Number 0 -> False; _ -> True) <$> evaluate condition

builtins :: Map Text Value
builtins =
  Map.fromList [(builtin, Function (call builtin)) | builtin <- ["print", "size", "at", "words"]]
  where
    call builtin place given = case (builtin, given) of
      ("print", _) -> Number 0 <$ liftIO (Text.putStrLn (Text.unwords (map display given)))
      ("size", [List items]) -> pure (Number (toInteger (length items)))
      ("at", [List items, Number n]) | Just item <- Seq.lookup (fromInteger n) items -> pure item
      ("words", [String text]) -> pure (List (Seq.fromList (map String (Text.words text))))
      _ -> failAt place ("bad arguments to " <> builtin)

run :: SourceName -> [Text] -> IO ()
run title source = case parse program title (Text.unlines source) of
  Left problem -> print problem
  Right statements -> do
    scope <- traverse newIORef builtins
    runExceptT (runReaderT (execute statements) scope) >>= \case
      Left (Failed place reason) -> Text.putStrLn (Text.pack (show place) <> ": " <> reason)
      _ -> pure ()
  where
    program = Token.whiteSpace lexer *> many statement <* eof

main :: IO ()
main = do
  limit <- Text.pack . last . ("600" :) <$> getArgs
  run "closures"
    [ "let counter = fn() { let n = 0; return fn() { n = n + 1; return n; }; };"
    , "let a = counter(); let b = counter(); /* each has its own n */"
    , "print(a(), a(), b(), a());"
    , "let fib = fn(n) { if n < 2 { return n; } return fib(n - 1) + fib(n - 2); };"
    , "print(\"fib 20 = \" + fib(20));"
    ]
  run "lists"
    [ "let filter = fn(keep, items) {"
    , "  let kept = []; let i = 0;"
    , "  while i < size(items) {"
    , "    if keep(at(items, i)) { kept = kept + [at(items, i)]; }"
    , "    i = i + 1;"
    , "  }"
    , "  return kept;"
    , "};"
    , "let primes = []; let n = 2;"
    , "while n < " <> limit <> " { // by trial division"
    , "  if size(filter(fn(p) { return n % p == 0; }, primes)) == 0 { primes = primes + [n]; }"
    , "  n = n + 1;"
    , "}"
    , "print(size(primes), filter(fn(p) { return 550 < p; }, primes));"
    , "print(filter(fn(w) { return w != \"not\"; }, words(\"this is not fine\")));"
    ]
  run "syntax" ["let x = (1 +", "  2 * ;"]
  run "scope" ["let f = fn(x) { return x + y; };", "print(f(1));"]
  run "division" ["print(1 / (2 - 2));"]
