{-# LANGUAGE DataKinds #-}

-- | Maps from 'Int', with lazy values. Meant to be imported qualified.
module Data.IntMap (module Data.IntMap.Lazy, module Data.IntMap) where

import Data.IntMap.Lazy
import Dicta.Map.Removed
import Prelude ()

fold ::
  Whoops "Data.IntMap.fold' is gone. Use Data.IntMap.foldr or Prelude.foldr." =>
  (a -> b -> b) -> b -> IntMap a -> b
fold = removed

foldWithKey ::
  Whoops "Data.IntMap.foldWithKey is gone. Use foldrWithKey." =>
  (Key -> a -> b -> b) -> b -> IntMap a -> b
foldWithKey = removed

insertWith' ::
  Whoops "Data.IntMap.insertWith' is gone. Use Data.IntMap.Strict.insertWith." =>
  (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWith' = removed

insertWithKey' ::
  Whoops "Data.IntMap.insertWithKey' is gone. Use Data.IntMap.Strict.insertWithKey." =>
  (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey' = removed
