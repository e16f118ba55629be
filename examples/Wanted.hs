{-# LANGUAGE GADTs #-}

module Wanted where

data Tagged a where
  Number :: Int -> Tagged Int
  Shown :: Show a => a -> Tagged a

describe :: Tagged a -> a -> String
describe (Number n) x = show (x + n)
describe (Shown y) x = show [x, y]

double x = x + x
