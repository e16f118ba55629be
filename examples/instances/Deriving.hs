{-# LANGUAGE Haskell2010, DefaultSignatures, DeriveAnyClass, DeriveTraversable, DerivingVia #-}
{-# LANGUAGE GeneralizedNewtypeDeriving #-}

-- | The four deriving strategies. @dicta core Deriving.hs@ shows the methods and the inferred contexts.
module Main where

import Data.Monoid (Sum (..))

class Announce a where
  announce :: a -> String
  default announce :: Show a => a -> String
  announce x = "here is " ++ show x

newtype Score = Score Int
  deriving stock Show
  deriving newtype (Eq, Ord, Num)
  deriving (Semigroup, Monoid) via Sum Int

data Match a = Player a | Match a `Versus` Match a
  deriving stock (Show, Functor, Foldable)
  deriving anyclass Announce

main :: IO ()
main = do
  let final = Player 3 `Versus` (Player 4 `Versus` Player 5) :: Match Score
  putStrLn (announce (fmap (* 10) final))
  print (foldMap id final, maximum final)
