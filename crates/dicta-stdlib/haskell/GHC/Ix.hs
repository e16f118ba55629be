-- | The class of indices, with its unchecked methods.
module GHC.Ix (Ix (..), indexError) where

import Dicta.Ix

-- | Takes the bounds, the index and the name of their type.
indexError :: Show a => (a, a) -> a -> String -> b
indexError limits i name = indexOutOfRange name limits i
