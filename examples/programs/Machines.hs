-- Types at work: a typed stack machine, sized vectors, lenses, and a scheduler for a free monad.
-- benchmark: 300000
{-# LANGUAGE DataKinds, GADTs, LambdaCase, TypeFamilies #-}
module Main (main) where

import Control.Monad (ap, forM_, replicateM_, (>=>))
import Data.Functor.Const (Const (..))
import Data.Functor.Identity (Identity (..))
import Data.Kind (Type)
import Data.List (foldl')
import Data.Proxy (Proxy (..))
import GHC.TypeLits (KnownSymbol, Symbol, symbolVal)
import System.Environment (getArgs)

data Expr a where
  Value :: a -> Expr a
  Plus :: Expr Int -> Expr Int -> Expr Int
  Same :: Eq a => Expr a -> Expr a -> Expr Bool
  If :: Expr Bool -> Expr a -> Expr a -> Expr a

data Stack (items :: [Type]) where
  Bottom :: Stack '[]
  (:>) :: !a -> Stack rest -> Stack (a ': rest)

infixr 5 :>

-- The types are the stack before and after, so no code can underflow it.
data Code before after where
  Push :: a -> Code s (a ': s)
  Add :: Code (Int ': Int ': s) (Int ': s)
  Compare :: Eq a => Code (a ': a ': s) (Bool ': s)
  Branch :: Code s t -> Code s t -> Code (Bool ': s) t
  Then :: Code s t -> Code t u -> Code s u

compile :: Expr a -> Code s (a ': s)
compile = \case
  Value x -> Push x
  Plus a b -> compile a `Then` compile b `Then` Add
  Same a b -> compile a `Then` compile b `Then` Compare
  If condition yes no -> compile condition `Then` Branch (compile yes) (compile no)

execute :: Code s t -> Stack s -> Stack t
execute (Push x) stack = x :> stack
execute Add (a :> b :> stack) = a + b :> stack
execute Compare (a :> b :> stack) = (a == b) :> stack
execute (Branch yes no) (condition :> stack) = execute (if condition then yes else no) stack
execute (Then first second) stack = execute second (execute first stack)

run :: Expr a -> a
run e = case execute (compile e) Bottom of x :> _ -> x

data Size = Zero | Next Size

type family (m :: Size) + (n :: Size) :: Size where
  'Zero + n = n
  'Next m + n = 'Next (m + n)

data Vector (n :: Size) a where
  Nil :: Vector 'Zero a
  Cons :: a -> Vector n a -> Vector ('Next n) a

deriving instance Show a => Show (Vector n a)
deriving instance Foldable (Vector n)

append :: Vector m a -> Vector n a -> Vector (m + n) a
append Nil ys = ys
append (Cons x xs) ys = Cons x (append xs ys)

pairwise :: (a -> b -> c) -> Vector n a -> Vector n b -> Vector n c
pairwise _ Nil Nil = Nil
pairwise f (Cons x xs) (Cons y ys) = Cons (f x y) (pairwise f xs ys)

newtype Measured (unit :: Symbol) = Measured Double
  deriving (Num)

instance KnownSymbol unit => Show (Measured unit) where
  show (Measured x) = show x ++ " " ++ symbolVal (Proxy @unit)

type Lens s a = forall f. Functor f => (a -> f a) -> s -> f s

view :: Lens s a -> s -> a
view lens = getConst . lens Const

over :: Lens s a -> (a -> a) -> s -> s
over lens f = runIdentity . lens (Identity . f)

data Robot = Robot {_place :: !Place, _fuel :: !(Measured "litres")} deriving (Show)

data Place = Place {_east, _north :: !Int} deriving (Show)

place :: Lens Robot Place
place f robot = (\p -> robot {_place = p}) <$> f (_place robot)

east :: Lens Place Int
east f p = (\x -> p {_east = x}) <$> f (_east p)

fuel :: Lens Robot (Measured "litres")
fuel f robot = Robot (_place robot) <$> f (_fuel robot)

data Free f a = Done a | Step (f (Free f a))
  deriving (Functor)

instance Functor f => Applicative (Free f) where
  pure = Done
  (<*>) = ap

instance Functor f => Monad (Free f) where
  Done x >>= k = k x
  Step next >>= k = Step (fmap (>>= k) next)

data Action next = Say String next | Yield next | Spawn (Free Action ()) next
  deriving (Functor)

schedule :: [Free Action ()] -> [String]
schedule [] = []
schedule (task : waiting) = case task of
  Done () -> schedule waiting
  Step (Say line next) -> line : schedule (next : waiting)
  Step (Yield next) -> schedule (waiting ++ [next])
  Step (Spawn child next) -> schedule (next : waiting ++ [child])

worker :: String -> Int -> Free Action ()
worker name turns = forM_ [1 .. turns] ((\n -> Step (Say (name ++ show n) (Done ()))) >=> \() -> Step (Yield (Done ())))

main :: IO ()
main = do
  size <- foldl' (const read) 100 <$> getArgs
  print (run (If (Same (Plus (Value 1) (Value 2)) (Value 3)) (Value "yes") (Value "no")))
  print (run (foldl' (\e n -> Plus e (If (Same (Value (n `mod` 3)) (Value 0)) (Value n) (Value 1))) (Value 0) [1 .. size]))
  let pair = Cons 1 (Cons (2 :: Int) Nil)
  print (append pair pair, sum (pairwise (*) pair pair))
  let robot = iterate (over (place . east) (+ 2) . over fuel (subtract 1)) (Robot (Place 0 0) 500) !! size
  print (robot, view (place . east) robot)
  let boss = replicateM_ 2 (Step (Spawn (worker "helper" size) (Done ()))) >> worker "boss" 3
  print (take 8 (schedule [boss]), length (schedule [boss]))
