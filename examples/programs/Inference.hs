-- Hindley-Milner type inference for a lambda calculus with let, read by ReadP.
-- benchmark: 500
{-# LANGUAGE LambdaCase, ViewPatterns #-}
module Main (main) where

import Control.Monad (ap, forM, forM_, join, mfilter)
import Control.Monad.Except
import Control.Monad.State.Strict
import Data.Char (isAlpha, isDigit)
import Data.Foldable (toList)
import Data.IntMap qualified as IntMap
import Data.List (elemIndex, nub)
import Data.Map qualified as Map
import Data.Maybe (fromJust)
import Data.Set qualified as Set
import System.Environment (getArgs)
import Text.ParserCombinators.ReadP hiding (get)

data Term
  = Var String
  | Literal Int
  | Lambda String Term
  | Term :@ Term
  | Let String Term Term
  deriving (Show)

data Type v = TVar v | TInt | TList (Type v) | Type v :-> Type v
  deriving (Eq, Functor, Foldable, Traversable)

infixr 5 :->

instance Applicative Type where
  pure = TVar
  (<*>) = ap

-- Binding is substitution.
instance Monad Type where
  TVar v >>= f = f v
  TInt >>= _ = TInt
  TList t >>= f = TList (t >>= f)
  (a :-> b) >>= f = (a >>= f) :-> (b >>= f)

instance Show (Type Int) where
  showsPrec outer whole = go outer whole
    where
      names = nub (toList whole)
      go :: Int -> Type Int -> ShowS
      go _ (TVar v) = showChar (toEnum (fromEnum 'a' + fromJust (elemIndex v names)))
      go _ TInt = showString "Int"
      go _ (TList t) = showChar '[' . go 0 t . showChar ']'
      go p (a :-> b) = showParen (p > 0) (go 1 a . showString " -> " . go 0 b)

data Scheme = Forall [Int] (Type Int)

data Problem = Unknown String | Clash (Type Int) (Type Int) | Infinite | Syntax
  deriving (Show)

data Supply = Supply {next :: !Int, solved :: !(IntMap.IntMap (Type Int))}

type Infer m = (MonadState Supply m, MonadError Problem m)

fresh :: Infer m => m (Type Int)
fresh = state (\supply -> (TVar (next supply), supply {next = next supply + 1}))

resolve :: Infer m => Type Int -> m (Type Int)
resolve t = gets (\(solved -> table) -> let go v = maybe (TVar v) (>>= go) (IntMap.lookup v table) in t >>= go)

unify :: Infer m => Type Int -> Type Int -> m ()
unify x y = join (go <$> resolve x <*> resolve y)
  where
    go a b | a == b = pure ()
    go (TVar v) t
      | v `elem` t = throwError Infinite
      | otherwise = modify (\supply -> supply {solved = IntMap.insert v t (solved supply)})
    go t v@TVar {} = go v t
    go (TList a) (TList b) = unify a b
    go (a :-> b) (c :-> d) = unify a c *> unify b d
    go a b = throwError (Clash a b)

infer :: Infer m => Map.Map String Scheme -> Term -> m (Type Int)
infer scope = \case
  Literal _ -> pure TInt
  Var name -> case Map.lookup name scope of
    Nothing -> throwError (Unknown name)
    Just (Forall vars t) -> do
      renaming <- traverse (\v -> (v,) <$> fresh) vars
      pure (t >>= \v -> maybe (TVar v) id (lookup v renaming))
  Lambda name body -> do
    argument <- fresh
    (argument :->) <$> infer (Map.insert name (Forall [] argument) scope) body
  function :@ argument -> do
    result <- fresh
    functionType <- infer scope function
    argumentType <- infer scope argument
    result <$ unify functionType (argumentType :-> result)
  Let name value body -> do
    t <- resolve =<< infer scope value
    outer <- forM (Map.elems scope) $ \(Forall vars u) -> (Set.\\ Set.fromList vars) . variables <$> resolve u
    infer (Map.insert name (Forall (Set.toList (variables t Set.\\ mconcat outer)) t) scope) body
  where
    variables = foldr Set.insert Set.empty

term :: ReadP Term
term = lambda <++ binding <++ chainl1 atom (pure (:@))
  where
    lambda = flip (foldr Lambda) <$> between (symbol "\\") (symbol ".") (many1 name) <*> term
    binding = Let <$> (symbol "let " *> name) <*> (symbol "=" *> term) <*> (symbol "in " *> term)
    atom = choice [Var <$> name, Literal . read <$> lexeme (munch1 isDigit), between (symbol "(") (symbol ")") term]
    name = mfilter (`notElem` ["let", "in"]) (lexeme (munch1 isAlpha))
    symbol = lexeme . string
    lexeme p = p <* skipSpaces

typeOf :: Term -> Either Problem (Type Int)
typeOf t = evalStateT (infer builtins t >>= resolve) (Supply 1 mempty)
  where
    a = TVar 0
    builtins =
      Map.fromList
        [ ("nil", Forall [0] (TList a))
        , ("cons", Forall [0] (a :-> TList a :-> TList a))
        , ("fix", Forall [0] ((a :-> a) :-> a))
        , ("plus", Forall [] (TInt :-> TInt :-> TInt))
        ]

-- Each definition uses the one before it at two types.
tower :: Int -> Term
tower height = Let "f0" (Lambda "x" (Var "x")) (foldr storey (f height) [1 .. height])
  where
    f n = Var ('f' : show n)
    storey n = Let ('f' : show n) (Lambda "x" (f (n - 1) :@ f (n - 1) :@ Var "x"))

main :: IO ()
main = do
  height <- foldr (const . read) 20 <$> getArgs
  forM_
    [ "\\f g x. f x (g x)"
    , "let id = \\x. x in cons (id 1) (id nil)"
    , "\\f. fix (\\loop x. cons x (loop (f x)))"
    , "\\x. x x"
    , "plus nil"
    , "\\id. cons (id 1) (id nil)"
    , "mystery 3"
    , "let in"
    ]
    $ \source -> do
      let parsed = case readP_to_S (term <* eof) source of
            [(t, "")] -> Right t
            _ -> Left Syntax
      putStrLn (source ++ "  :  " ++ either show show (parsed >>= typeOf))
  print (typeOf (tower height))
