{-# LANGUAGE Haskell2010, FunctionalDependencies, FlexibleInstances, UndecidableInstances #-}

-- | Functional dependencies (rules D1 to D4): the types of the operands decide the type of the result.
module Main where

newtype Metres = Metres Double deriving Show
newtype Seconds = Seconds Double deriving Show
newtype Speed = Speed Double deriving Show

class Divide a b c | a b -> c where
  per :: a -> b -> c

instance Divide Metres Seconds Speed where
  Metres distance `per` Seconds time = Speed (distance / time)

instance Divide Metres Speed Seconds where
  Metres distance `per` Speed speed = Seconds (distance / speed)

-- The head alone does not determine @c@. The context does, which is enough under UndecidableInstances.
instance Divide a b c => Divide [a] b [c] where
  xs `per` y = map (`per` y) xs

-- Without the dependency, neither the inner result nor the printed one would have a known type.
main :: IO ()
main = print ([Metres 400, Metres 1500] `per` (Metres 100 `per` Seconds 12.5))
