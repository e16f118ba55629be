{-# LANGUAGE UndecidableInstances #-}

-- | Samples of the types of containers.
module Samples.Containers () where

import Data.Array (Array)
import Data.Foldable (toList)
import Data.Graph
import Data.IntMap qualified as IntMap
import Data.IntMap.Merge.Lazy qualified as IntMap
import Data.IntSet qualified as IntSet
import Data.Map qualified as Map
import Data.Map.Merge.Lazy
import Data.Sequence qualified as Seq
import Data.Set qualified as Set
import Sample
import Samples.Base ()

instance (Ord k, Sample k, Sample a) => Sample (Map.Map k a) where
  sample = Map.fromList <$> sample
  observe = labelled "Map" . Map.toList

instance Sample a => Sample (IntMap.IntMap a) where
  sample = IntMap.fromList <$> sample
  observe = labelled "IntMap" . IntMap.toList

instance (Ord a, Sample a) => Sample (Set.Set a) where
  sample = Set.fromList <$> sample
  observe = labelled "Set" . Set.toList

instance Sample IntSet.IntSet where
  sample = IntSet.fromList <$> sample
  observe = labelled "IntSet" . IntSet.toList

instance Sample a => Sample (Seq.Seq a) where
  -- Joining gives trees of many shapes.
  sample = whenLarge [Seq.fromList <$> sample] [sample <<>> sample <<>> sample]
    where
      (<<>>) = liftA2 (<>)
  observe items = labelled "Seq" (length items, toList items)

instance Sample a => Sample (Seq.ViewL a) where
  sample = Seq.viewl <$> sample
  observe = observe . toList

instance Sample a => Sample (Seq.ViewR a) where
  sample = Seq.viewr <$> sample
  observe = observe . toList

instance Sample a => Sample (Tree a) where
  sample = Node <$> sample <*> sample
  observe (Node label children) = observe (label, children)

instance (Show a, Sample a) => Sample (SCC a) where
  sample = AcyclicSCC <$> sample

-- | A graph, whose edges lead to its own vertices.
instance {-# OVERLAPPING #-} Sample (Array Int [Int]) where
  sample = buildG (0, 9) <$> several ((,) <$> below 10 <*> below 10)

instance
  (Ord k, Sample k, Sample x, Sample y, Monad f, Sample (f (Maybe y))) =>
  Sample (WhenMissing f k x y) where
  sample = pick [traverseMaybeMissing <$> sample, mapMissing <$> sample, pure dropMissing]
  observe = observe . runWhenMissing

instance
  (Sample k, Sample x, Sample y, Sample (f (Maybe z))) =>
  Sample (WhenMatched f k x y z) where
  sample = zipWithMaybeAMatched <$> sample
  observe = observe . runWhenMatched

instance
  (Sample x, Sample y, Monad f, Sample (f (Maybe y))) =>
  Sample (IntMap.WhenMissing f x y) where
  sample = pick [IntMap.traverseMaybeMissing <$> sample, IntMap.mapMissing <$> sample]
  observe = observe . IntMap.runWhenMissing

instance (Sample x, Sample y, Sample (f (Maybe z))) => Sample (IntMap.WhenMatched f x y z) where
  sample = IntMap.zipWithMaybeAMatched <$> sample
  observe = observe . IntMap.runWhenMatched
