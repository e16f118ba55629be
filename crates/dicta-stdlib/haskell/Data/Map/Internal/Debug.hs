-- | Looking at the shape of a map.
module Data.Map.Internal.Debug (showTree, showTreeWith, valid) where

import Data.Map (Map, valid)
import Dicta.Map.Draw

showTree :: (Show k, Show a) => Map k a -> String
showTree = showTreeWith (\key value -> show key ++ ":=" ++ show value) True False
