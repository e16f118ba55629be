-- | Merging two maps from 'Int' by tactics, whose new values are evaluated on demand.
module Data.IntMap.Merge.Lazy
  ( WhenMissing, WhenMatched, SimpleWhenMissing, SimpleWhenMatched, merge, mergeA
  , dropMissing, preserveMissing, filterMissing, filterAMissing, runWhenMissing, runWhenMatched
  , mapMissing, mapMaybeMissing, traverseMissing, traverseMaybeMissing, mapWhenMissing
  , zipWithMatched, zipWithMaybeMatched, zipWithAMatched, zipWithMaybeAMatched, mapWhenMatched
  , lmapWhenMissing, contramapFirstWhenMatched, contramapSecondWhenMatched
  ) where

import Data.Map.Merge.Lazy qualified as Map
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

mapWhenMissing :: (Applicative f, Monad f) => (a -> b) -> WhenMissing f x a -> WhenMissing f x b
mapWhenMissing f (WhenMissing tactic) = WhenMissing (Map.mapWhenMissing f tactic)

lmapWhenMissing :: (b -> a) -> WhenMissing f a x -> WhenMissing f b x
lmapWhenMissing f (WhenMissing tactic) = WhenMissing (Map.lmapWhenMissing f tactic)

zipWithMatched :: Applicative f => (Key -> x -> y -> z) -> WhenMatched f x y z
zipWithMatched = WhenMatched . Map.zipWithMatched

zipWithMaybeMatched :: Applicative f => (Key -> x -> y -> Maybe z) -> WhenMatched f x y z
zipWithMaybeMatched = WhenMatched . Map.zipWithMaybeMatched

zipWithAMatched :: Applicative f => (Key -> x -> y -> f z) -> WhenMatched f x y z
zipWithAMatched = WhenMatched . Map.zipWithAMatched

zipWithMaybeAMatched :: (Key -> x -> y -> f (Maybe z)) -> WhenMatched f x y z
zipWithMaybeAMatched = WhenMatched . Map.zipWithMaybeAMatched

mapWhenMatched :: Functor f => (a -> b) -> WhenMatched f x y a -> WhenMatched f x y b
mapWhenMatched f (WhenMatched tactic) = WhenMatched (Map.mapWhenMatched f tactic)

contramapFirstWhenMatched :: (b -> a) -> WhenMatched f a y z -> WhenMatched f b y z
contramapFirstWhenMatched f (WhenMatched tactic) =
  WhenMatched (Map.contramapFirstWhenMatched f tactic)

contramapSecondWhenMatched :: (b -> a) -> WhenMatched f x a z -> WhenMatched f x b z
contramapSecondWhenMatched f (WhenMatched tactic) =
  WhenMatched (Map.contramapSecondWhenMatched f tactic)
