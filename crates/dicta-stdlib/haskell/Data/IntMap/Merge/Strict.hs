-- | Merging two maps from 'Int' by tactics, whose new values are evaluated before they are stored.
module Data.IntMap.Merge.Strict
  ( WhenMissing, WhenMatched, SimpleWhenMissing, SimpleWhenMatched, merge, mergeA
  , dropMissing, preserveMissing, filterMissing, filterAMissing, runWhenMissing, runWhenMatched
  , mapMissing, mapMaybeMissing, traverseMissing, traverseMaybeMissing, mapWhenMissing
  , zipWithMatched, zipWithMaybeMatched, zipWithAMatched, zipWithMaybeAMatched, mapWhenMatched
  ) where

import Data.Map.Merge.Strict qualified as Map
import Dicta.IntMap.Merge
import Dicta.Set (Key)

mapMissing :: Applicative f => (Key -> x -> y) -> WhenMissing f x y
mapMissing = WhenMissing . Map.mapMissing

mapMaybeMissing :: Applicative f => (Key -> x -> Maybe y) -> WhenMissing f x y
mapMaybeMissing = WhenMissing . Map.mapMaybeMissing

traverseMissing :: Applicative f => (Key -> x -> f y) -> WhenMissing f x y
traverseMissing = WhenMissing . Map.traverseMissing

traverseMaybeMissing :: Applicative f => (Key -> x -> f (Maybe y)) -> WhenMissing f x y
traverseMaybeMissing = WhenMissing . Map.traverseMaybeMissing

mapWhenMissing :: Functor f => (a -> b) -> WhenMissing f x a -> WhenMissing f x b
mapWhenMissing f (WhenMissing tactic) = WhenMissing (Map.mapWhenMissing f tactic)

zipWithMatched :: Applicative f => (Key -> x -> y -> z) -> WhenMatched f x y z
zipWithMatched = WhenMatched . Map.zipWithMatched

zipWithMaybeMatched :: Applicative f => (Key -> x -> y -> Maybe z) -> WhenMatched f x y z
zipWithMaybeMatched = WhenMatched . Map.zipWithMaybeMatched

zipWithAMatched :: Applicative f => (Key -> x -> y -> f z) -> WhenMatched f x y z
zipWithAMatched = WhenMatched . Map.zipWithAMatched

zipWithMaybeAMatched :: Applicative f => (Key -> x -> y -> f (Maybe z)) -> WhenMatched f x y z
zipWithMaybeAMatched = WhenMatched . Map.zipWithMaybeAMatched

mapWhenMatched :: Functor f => (a -> b) -> WhenMatched f x y a -> WhenMatched f x y b
mapWhenMatched f (WhenMatched tactic) = WhenMatched (Map.mapWhenMatched f tactic)
