{-# LANGUAGE PatternSynonyms #-}

-- | Ordered maps, with the constructors of their trees.
module Data.Map.Internal (Map (Bin, Tip), Size, module All) where

import Data.Map.Lazy as All hiding (Map, valid)
import Data.Map.Merge.Lazy as All
import Dicta.Map.Tree (Map (..))
import Prelude (Int)

type Size = Int

pattern Bin :: Size -> k -> a -> Map k a -> Map k a -> Map k a
pattern Bin count key value left right = Node count key value left right

pattern Tip :: Map k a
pattern Tip = Leaf

{-# COMPLETE Bin, Tip #-}
