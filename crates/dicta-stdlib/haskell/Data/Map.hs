{-# LANGUAGE DataKinds #-}

-- | Ordered maps, with lazy values. Meant to be imported qualified.
module Data.Map (module Data.Map.Lazy, module Data.Map) where

import Data.Map.Lazy
import Dicta.Map.Removed
import Prelude (Maybe)

fold ::
  Whoops "Data.Map.fold is gone. Use foldr." =>
  (a -> b -> b) -> b -> Map k a -> b
fold = removed

foldWithKey ::
  Whoops "Data.Map.foldWithKey is gone. Use foldrWithKey." =>
  (k -> a -> b -> b) -> b -> Map k a -> b
foldWithKey = removed

insertWith' ::
  Whoops "Data.Map.insertWith' is gone. Use Data.Map.Strict.insertWith." =>
  (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith' = removed

insertWithKey' ::
  Whoops "Data.Map.insertWithKey' is gone. Use Data.Map.Strict.insertWithKey." =>
  (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey' = removed

insertLookupWithKey' ::
  Whoops "Data.Map.insertLookupWithKey' is gone. Use Data.Map.Strict.insertLookupWithKey." =>
  (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey' = removed
