{-# LANGUAGE Haskell2010, FlexibleInstances #-}

-- | An incoherent instance never holds up a choice (rules L4 and L6), so one type can get two answers.
-- @dicta audit Incoherence.hs@ points out where.
module Main where

class Size a where
  size :: a -> String

instance Size [a] where
  size items = show (length items) ++ " items"

instance {-# INCOHERENT #-} Size [Char] where
  size text = show (length text) ++ " letters"

sizeOfAny :: [a] -> String
sizeOfAny = size

main :: IO ()
main = mapM_ putStrLn [size "abc", sizeOfAny "abc"]
