{-# LANGUAGE DerivingStrategies #-}

-- | The tactics of "Dicta.Map.Merge" for maps from 'Int'.
module Dicta.IntMap.Merge
  ( WhenMissing (..), WhenMatched (..), SimpleWhenMissing, SimpleWhenMatched, merge, mergeA
  , dropMissing, preserveMissing, filterMissing, filterAMissing, runWhenMissing, runWhenMatched
  ) where

import Control.Category (Category)
import Data.Functor.Identity
import Dicta.IntMap
import Dicta.Map.Merge qualified as Map
import Dicta.Set (Key)

newtype WhenMissing f x y = WhenMissing (Map.WhenMissing f Key x y)
  deriving newtype (Functor, Applicative, Monad, Category)

newtype WhenMatched f x y z = WhenMatched (Map.WhenMatched f Key x y z)
  deriving newtype (Functor, Applicative, Monad, Category)

type SimpleWhenMissing = WhenMissing Identity
type SimpleWhenMatched = WhenMatched Identity

runWhenMissing :: WhenMissing f x y -> Key -> x -> f (Maybe y)
runWhenMissing (WhenMissing tactic) = Map.runWhenMissing tactic

runWhenMatched :: WhenMatched f x y z -> Key -> x -> y -> f (Maybe z)
runWhenMatched (WhenMatched tactic) = Map.runWhenMatched tactic

merge ::
  SimpleWhenMissing a c ->
  SimpleWhenMissing b c ->
  SimpleWhenMatched a b c ->
  IntMap a ->
  IntMap b ->
  IntMap c
merge onlyFirst onlySecond both one = runIdentity . mergeA onlyFirst onlySecond both one

mergeA ::
  Applicative f =>
  WhenMissing f a c ->
  WhenMissing f b c ->
  WhenMatched f a b c ->
  IntMap a ->
  IntMap b ->
  f (IntMap c)
mergeA (WhenMissing onlyFirst) (WhenMissing onlySecond) (WhenMatched both) one other =
  IntMap <$> Map.mergeA onlyFirst onlySecond both (plain one) (plain other)

dropMissing :: Applicative f => WhenMissing f x y
dropMissing = WhenMissing Map.dropMissing

preserveMissing :: Applicative f => WhenMissing f x x
preserveMissing = WhenMissing Map.preserveMissing

filterMissing :: Applicative f => (Key -> x -> Bool) -> WhenMissing f x x
filterMissing = WhenMissing . Map.filterMissing

filterAMissing :: Applicative f => (Key -> x -> f Bool) -> WhenMissing f x x
filterAMissing = WhenMissing . Map.filterAMissing
