{-# LANGUAGE Haskell2010, FlexibleInstances, FlexibleContexts, MonoLocalBinds, ExistentialQuantification #-}

-- | Choosing among instances that overlap (rules L1 to L7). Try @dicta explain Overlap.hs 'Json [[Char]]'@.
module Main where

import Data.List (intercalate)

class Json a where
  json :: a -> String

instance Json Bool where
  json b = if b then "true" else "false"

instance Json Char where
  json c = show [c]

instance Json a => Json [a] where
  json items = "[" ++ intercalate ", " (map json items) ++ "]"

-- Both list instances match @Json [Char]@. This one is more specific, and its pragma lets it win.
instance {-# OVERLAPPING #-} Json [Char] where
  json = show

-- With only @Json a@ as its context this would be refused, since the right instance depends on what @a@ is.
-- Asking for @Json [a]@ leaves the choice to each caller.
pair :: Json [a] => a -> String
pair x = json [x, x]

data Hidden = forall a. Json a => Hidden a

-- No caller can reveal an existential type, so here the general instance is chosen, even for a character.
hiddenPair :: Hidden -> String
hiddenPair (Hidden x) = json [x, x]

main :: IO ()
main = mapM_ putStrLn [json ["ab", "c"], pair True, pair 'x', hiddenPair (Hidden 'x')]
