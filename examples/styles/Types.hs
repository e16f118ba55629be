-- Types at work: sized vectors, records with named fields, open sums, lenses and units.
{-# LANGUAGE AllowAmbiguousTypes, DataKinds, DefaultSignatures, DerivingVia, FunctionalDependencies, GADTs #-}
{-# LANGUAGE LambdaCase, TypeFamilies, UndecidableInstances #-}
module Main (main) where

import Data.Coerce
import Data.Foldable (toList)
import Data.Functor.Const
import Data.Functor.Identity
import Data.Kind
import Data.List (intercalate)
import Data.Monoid
import Data.Proxy
import Data.Typeable
import GHC.TypeLits

data Peano = Z | S Peano

infixr 5 :>
data Vec (n :: Peano) a where
  Nil :: Vec 'Z a
  (:>) :: a -> Vec n a -> Vec ('S n) a

deriving instance Show a => Show (Vec n a)
deriving instance Functor (Vec n)
deriving instance Foldable (Vec n)
deriving instance Traversable (Vec n)

instance Applicative (Vec 'Z) where
  pure _ = Nil
  _ <*> _ = Nil

instance Applicative (Vec n) => Applicative (Vec ('S n)) where
  pure x = x :> pure x
  (f :> fs) <*> (x :> xs) = f x :> (fs <*> xs)

type family Plus m n where
  Plus 'Z n = n
  Plus ('S m) n = 'S (Plus m n)

append :: Vec m a -> Vec n a -> Vec (Plus m n) a
append Nil ys = ys
append (x :> xs) ys = x :> append xs ys

infixr 5 :&
data Record (fields :: [(Symbol, Type)]) where
  End :: Record '[]
  (:&) :: a -> Record fields -> Record ('(name, a) ': fields)

class Has (name :: Symbol) fields a | name fields -> a where
  field :: Functor f => (a -> f a) -> Record fields -> f (Record fields)

instance {-# OVERLAPPING #-} Has name ('(name, a) ': fields) a where
  field visit (x :& rest) = (:& rest) <$> visit x

instance Has name fields a => Has name (other ': fields) a where
  field visit (x :& rest) = (x :&) <$> field @name visit rest

class Fields fields where
  describe :: Record fields -> [String]

instance Fields '[] where
  describe End = []

instance (KnownSymbol name, Show a, Typeable a, Fields fields) => Fields ('(name, a) ': fields) where
  describe (x :& rest) = unwords [symbolVal (Proxy @name), "=", show x, "::", show (typeOf x)] : describe rest

view :: ((a -> Const a a) -> s -> Const a s) -> s -> a
view lens = getConst . lens Const

over :: ((a -> Identity b) -> s -> Identity t) -> (a -> b) -> s -> t
over = coerce

-- Languages that are put together from parts.
data Free f a = Pure a | Free (f (Free f a))
  deriving (Functor)

instance Functor f => Applicative (Free f) where
  pure = Pure
  f <*> x = f >>= (<$> x)

instance Functor f => Monad (Free f) where
  Pure x >>= next = next x
  Free step >>= next = Free (fmap (>>= next) step)

data (f :+: g) a = InL (f a) | InR (g a)
  deriving (Functor)

class (Functor f, Functor g) => f :<: g where
  inject :: f a -> g a

instance Functor f => f :<: f where inject = id
instance {-# OVERLAPPING #-} (Functor f, Functor g) => f :<: (f :+: g) where inject = InL
instance {-# OVERLAPPABLE #-} (Functor f, h :<: g) => h :<: (f :+: g) where inject = InR . inject

data Say next = Say String next deriving (Functor)
newtype Tick next = Tick (Int -> next) deriving (Functor)

send :: f :<: g => f a -> Free g a
send = Free . inject . fmap Pure

run :: Int -> Free (Say :+: Tick) a -> IO a
run clock = \case
  Pure x -> pure x
  Free (InL (Say text next)) -> putStrLn text >> run clock next
  Free (InR (Tick next)) -> run (clock + 1) (next clock)

newtype Modulo (n :: Nat) = Modulo Integer
  deriving newtype (Show)

instance KnownNat n => Semigroup (Modulo n) where
  Modulo a <> Modulo b = Modulo (a * b `mod` natVal (Proxy @n))

newtype Metres = Metres Double
  deriving stock (Show)
  deriving (Semigroup, Monoid) via Sum Double

class Pretty a where
  pretty :: a -> String
  default pretty :: Show a => a -> String
  pretty = show

instance Pretty Int
instance Pretty Metres
instance Pretty a => Pretty (Vec n a) where pretty = intercalate " | " . map pretty . toList

-- Polymorphic recursion: every level has another type, and so another dictionary.
data Perfect a = Zero a | Succ (Perfect (a, a))
  deriving (Show)

perfect :: Int -> a -> Perfect a
perfect depth x = if depth == 0 then Zero x else Succ (perfect (depth - 1) (x, x))

main :: IO ()
main = do
  let row = 1 :> 2 :> Nil :: Vec ('S ('S 'Z)) Int
  print (sequenceA (row :> fmap (* 10) row :> Nil))
  putStrLn (pretty (append row row) ++ "; " ++ pretty (foldMap Metres [1.5, 2]))
  let person = "Ada" :& 36 :& End :: Record '[ '("name", String), '("age", Int)]
  mapM_ putStrLn (describe (over (field @"age") (+ length (view (field @"name") person)) person))
  run 0 (mapM_ (\word -> send (Tick id) >>= \now -> send (Say (show now ++ ": " ++ word) ())) ["tick", "tock"])
  print (Modulo @(2 ^ 5 - 1) 17 <> Modulo 20)
  case someNatVal 7 of
    Just (SomeNat (_ :: Proxy n)) -> print (Modulo @n 3 <> Modulo 4)
    Nothing -> pure ()
  print (perfect 2 'x', length (show (perfect 12 ())))
