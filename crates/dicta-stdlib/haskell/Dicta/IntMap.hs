{-# LANGUAGE TypeFamilies #-}
{-# LANGUAGE DerivingStrategies #-}

-- | The type of maps from 'Int', which are ordinary maps underneath.
module Dicta.IntMap (IntMap (..), plain, within, within2) where

import Data.Data (Data (..))
import Data.Foldable
import Data.Functor.Classes
import Dicta.ListData
import Dicta.Map.Tree
import Dicta.Set (Key)
import GHC.IsList (IsList)
import GHC.IsList qualified as IsList

newtype IntMap a = IntMap (Map Key a)
  deriving newtype (Eq, Ord, Show, Read, Semigroup, Monoid, Functor, Eq1, Ord1, Show1, Read1)

plain :: IntMap a -> Map Key a
plain (IntMap tree) = tree

within :: (Map Key a -> Map Key b) -> IntMap a -> IntMap b
within f (IntMap tree) = IntMap (f tree)

within2 :: (Map Key a -> Map Key b -> Map Key c) -> IntMap a -> IntMap b -> IntMap c
within2 f (IntMap one) (IntMap other) = IntMap (f one other)

instance Foldable IntMap where
  foldMap f = foldMap f . plain
  foldr f end = foldr f end . plain
  foldr' f end = foldr' f end . plain
  foldl f start = foldl f start . plain
  foldl' f start = foldl' f start . plain
  length = length . plain
  null = null . plain
  maximum = maximum . valuesFor "maximum (for Data.IntMap)" . plain
  minimum = minimum . valuesFor "minimum (for Data.IntMap)" . plain

instance Traversable IntMap where
  traverse f = fmap IntMap . traverse f . plain

instance IsList (IntMap a) where
  type Item (IntMap a) = (Key, a)
  fromList = IntMap . fromList
  toList = toAscList . plain

instance Data a => Data (IntMap a) where
  gfoldl apply start items = start IsList.fromList `apply` IsList.toList items
  gunfold apply start _ = apply (start IsList.fromList)
  toConstr = listConstructor
  dataTypeOf _ = listType "Data.IntMap.Internal.IntMap" "fromList"
