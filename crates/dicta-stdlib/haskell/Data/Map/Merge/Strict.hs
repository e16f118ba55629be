-- | Merging two maps by tactics, whose new values are evaluated before they are stored.
module Data.Map.Merge.Strict
  ( WhenMissing, WhenMatched, SimpleWhenMissing, SimpleWhenMatched, merge, mergeA
  , dropMissing, preserveMissing, filterMissing, filterAMissing, runWhenMissing, runWhenMatched
  , mapMissing, mapMaybeMissing, traverseMissing, traverseMaybeMissing, mapWhenMissing
  , zipWithMatched, zipWithMaybeMatched, zipWithAMatched, zipWithMaybeAMatched, mapWhenMatched
  , preserveMissing'
  ) where

import Data.Map.Strict (mapMaybeWithKey)
import Data.Map.Strict qualified as Map
import Dicta.Map.Merge

evaluated :: Maybe a -> Maybe a
evaluated outcome = outcome >>= (Just $!)

-- * For a key of one map

preserveMissing' :: Applicative f => WhenMissing f k x x
preserveMissing' = mapMissing (const id)

mapMissing :: Applicative f => (k -> x -> y) -> WhenMissing f k x y
mapMissing f = mapMaybeMissing (\key -> Just . f key)

mapMaybeMissing :: Applicative f => (k -> x -> Maybe y) -> WhenMissing f k x y
mapMaybeMissing f =
  WhenMissing (\part -> pure $! mapMaybeWithKey f part) (\key x -> pure $! evaluated (f key x))

traverseMissing :: Applicative f => (k -> x -> f y) -> WhenMissing f k x y
traverseMissing f = traverseMaybeMissing (\key -> fmap Just . f key)

traverseMaybeMissing :: Applicative f => (k -> x -> f (Maybe y)) -> WhenMissing f k x y
traverseMaybeMissing f = eachMissing (\key -> fmap evaluated . f key)

mapWhenMissing :: Functor f => (a -> b) -> WhenMissing f k x a -> WhenMissing f k x b
mapWhenMissing f (WhenMissing part entry) =
  WhenMissing (fmap (Map.map f) . part) (\key -> fmap (evaluated . fmap f) . entry key)

-- * For a key of both

zipWithMatched :: Applicative f => (k -> x -> y -> z) -> WhenMatched f k x y z
zipWithMatched f = zipWithMaybeMatched (\key x -> Just . f key x)

zipWithMaybeMatched :: Applicative f => (k -> x -> y -> Maybe z) -> WhenMatched f k x y z
zipWithMaybeMatched f = WhenMatched (\key x y -> pure $! evaluated (f key x y))

zipWithAMatched :: Applicative f => (k -> x -> y -> f z) -> WhenMatched f k x y z
zipWithAMatched f = zipWithMaybeAMatched (\key x -> fmap Just . f key x)

zipWithMaybeAMatched :: Applicative f => (k -> x -> y -> f (Maybe z)) -> WhenMatched f k x y z
zipWithMaybeAMatched f = WhenMatched (\key x -> fmap evaluated . f key x)

mapWhenMatched :: Functor f => (a -> b) -> WhenMatched f k x y a -> WhenMatched f k x y b
mapWhenMatched f (WhenMatched entry) =
  WhenMatched (\key x -> fmap (evaluated . fmap f) . entry key x)
