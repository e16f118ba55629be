{-# LANGUAGE TypeFamilies #-}

-- | Strings, and the class that gives meaning to overloaded string literals.
module Data.String (String, IsString (..), lines, words, unlines, unwords) where

class IsString a where
  fromString :: String -> a

-- | Matches any list, so that a literal whose element type is still unknown becomes a 'String'.
instance a ~ Char => IsString [a] where
  fromString text = text
