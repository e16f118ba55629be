-- An interpreter for a small imperative language, on a stack of monad transformers.
-- benchmark: 60000
{-# LANGUAGE DerivingStrategies, LambdaCase #-}
module Main (main) where

import Control.Monad (join, unless, when)
import Control.Monad.Except
import Control.Monad.Reader
import Control.Monad.State
import Control.Monad.Writer
import Data.Map (Map)
import Data.Map qualified as Map
import System.Environment (getArgs)

type Name = String

data Op = Add | Sub | Mul | Div | Mod | Less | Equal
  deriving (Show, Eq, Enum, Bounded)

data Expr
  = Number Integer
  | Variable Name
  | Binary Op Expr Expr
  | Call Name [Expr]
  deriving (Show)

data Statement
  = Name := Expr
  | If Expr [Statement] [Statement]
  | While Expr [Statement]
  | Say String Expr
  | Return Expr
  | Try [Statement] [Statement]
  deriving (Show)

infix 1 :=

instance Num Expr where
  (+) = Binary Add
  (-) = Binary Sub
  (*) = Binary Mul
  fromInteger = Number
  abs e = Call "abs" [e]
  signum e = Call "signum" [e]

data Function = Function {parameters :: [Name], body :: [Statement]}

data Context = Context {functions :: Map Name Function, depth :: Int}

data Interruption
  = Returned Integer
  | Unbound Name
  | DivisionByZero
  | WrongArity Name Int
  | TooDeep
  deriving (Show)

newtype Eval a = Eval (ReaderT Context (ExceptT Interruption (StateT (Map Name Integer) (Writer [String]))) a)
  deriving newtype
    ( Functor, Applicative, Monad, MonadReader Context, MonadError Interruption
    , MonadState (Map Name Integer), MonadWriter [String] )

runEval :: Map Name Function -> Eval a -> (Either Interruption a, [String])
runEval table (Eval action) =
  runWriter (evalStateT (runExceptT (runReaderT action (Context table 0))) Map.empty)

operate :: MonadError Interruption m => Op -> Integer -> Integer -> m Integer
operate op a b = case op of
  Add -> pure (a + b)
  Sub -> pure (a - b)
  Mul -> pure (a * b)
  Less -> truth (a < b)
  Equal -> truth (a == b)
  _ | b == 0 -> throwError DivisionByZero
  Div -> pure (a `div` b)
  Mod -> pure (a `mod` b)
  where
    truth = pure . toInteger . fromEnum

evaluate :: Expr -> Eval Integer
evaluate = \case
  Number n -> pure n
  Variable name -> gets (Map.lookup name) >>= maybe (throwError (Unbound name)) pure
  Binary op left right -> join (operate op <$> evaluate left <*> evaluate right)
  Call name arguments -> mapM evaluate arguments >>= call name

call :: Name -> [Integer] -> Eval Integer
call name arguments = do
  function <- asks (Map.lookup name . functions) >>= maybe (throwError (Unbound name)) pure
  when (length arguments /= length (parameters function)) $
    throwError (WrongArity name (length arguments))
  level <- asks depth
  when (level > 500) (throwError TooDeep)
  saved <- get
  put (Map.fromList (zip (parameters function) arguments))
  outcome <- attempt (local (\c -> c {depth = level + 1}) (mapM_ execute (body function)))
  put saved
  case outcome of
    Left (Returned value) -> pure value
    Left problem -> throwError problem
    Right () -> pure 0
  where
    attempt action = (Right <$> action) `catchError` (pure . Left)

execute :: Statement -> Eval ()
execute = \case
  name := e -> evaluate e >>= \value -> value `seq` modify' (Map.insert name value)
  If condition yes no -> do
    value <- evaluate condition
    mapM_ execute (if value /= 0 then yes else no)
  loop@(While condition statements) -> do
    value <- evaluate condition
    unless (value == 0) (mapM_ execute statements >> execute loop)
  Say label e -> evaluate e >>= \value -> tell [label ++ " = " ++ show value]
  Return e -> evaluate e >>= throwError . Returned
  Try statements handler ->
    mapM_ execute statements `catchError` \case
      finished@Returned {} -> throwError finished
      problem -> tell ["caught " ++ show problem] >> mapM_ execute handler

library :: Map Name Function
library =
  Map.fromList
    [ ("fib", Function ["n"] [If (Binary Less n 2) [Return n] [Return (Call "fib" [n - 1] + Call "fib" [n - 2])]])
    , ("gcd", Function ["a", "b"] [While b ["t" := b, "b" := Binary Mod a b, "a" := Variable "t"], Return a])
    , ("forever", Function [] [Return (Call "forever" [])])
    ]
  where
    [n, a, b] = map Variable ["n", "a", "b"]

program :: Integer -> [Statement]
program limit =
  [ Say "fib 15" (Call "fib" [15])
  , "i" := 1
  , "total" := 0
  , While (Binary Less i (Number limit)) ["total" := total + Call "gcd" [i, 360], "i" := i + 1]
  , Say "sum of gcds" total
  , Try [Say "never" (Binary Div 1 0)] [Say "fallback" (2 * 21)]
  , Try [Say "never" (Call "gcd" [1])] []
  , Try [Say "never" (Call "forever" [])] []
  , Say "never" (Variable "nobody")
  ]
  where
    i = Variable "i"
    total = Variable "total"

main :: IO ()
main = do
  limit <- head . (++ [200]) . map read <$> getArgs
  print [minBound .. maxBound :: Op]
  print (program 3 !! 1)
  let (outcome, output) = runEval library (mapM_ execute (program limit))
  mapM_ putStrLn output
  putStrLn (either (("stopped: " ++) . show) (const "finished") outcome)
