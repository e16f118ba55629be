{-# LANGUAGE DerivingStrategies #-}
{-# LANGUAGE TypeFamilies #-}

-- | The types of sets, which are maps to nothing.
module Dicta.Set (Set (..), IntSet (..), Key, findMin, findMax) where

import Data.Data (Data (..))
import Data.Foldable
import Data.Functor.Classes
import Dicta.ListData
import Dicta.Map.Tree
import Dicta.Read
import Dicta.Show (showApplied)
import GHC.IsList (IsList)
import GHC.IsList qualified as IsList

type role Set nominal

newtype Set a = Set (Map a ())
  deriving newtype (Semigroup, Monoid)

type Key = Int

newtype IntSet = IntSet (Set Key)
  deriving newtype (Eq, Ord, Show, Read, Semigroup, Monoid)

instance Eq a => Eq (Set a) where
  (==) = eq1

instance Ord a => Ord (Set a) where
  compare = compare1

instance Show a => Show (Set a) where
  showsPrec context = showApplied "fromList" context . toList

instance (Read a, Ord a) => Read (Set a) where
  readPrec = readApplied "fromList" (Set . fromList . map (,()))
  readListPrec = readListPrecDefault

instance Foldable Set where
  foldMap f (Set tree) = foldMapWithKey (\x _ -> f x) tree
  foldr f end (Set tree) = foldrWithKey (\x _ -> f x) end tree
  foldr' f end (Set tree) = foldrWithKey' (\x _ -> f x) end tree
  foldl f start (Set tree) = foldlWithKey (\acc x _ -> f acc x) start tree
  foldl' f start (Set tree) = foldlWithKey' (\acc x _ -> f acc x) start tree
  length (Set tree) = size tree
  null (Set tree) = null tree
  minimum = findMin
  maximum = findMax

findMin, findMax :: Set a -> a
findMin (Set tree) = maybe (noElement "findMin" "minimal") fst (lookupMin tree)
findMax (Set tree) = maybe (noElement "findMax" "maximal") fst (lookupMax tree)

noElement :: String -> String -> a
noElement function end =
  errorWithoutStackTrace ("Set." ++ function ++ ": empty set has no " ++ end ++ " element")

instance Eq1 Set where
  liftEq same one other = length one == length other && liftEq same (toList one) (toList other)

instance Ord1 Set where
  liftCompare order one other = liftCompare order (toList one) (toList other)

instance Show1 Set where
  liftShowsPrec _ items context = showsUnaryWith (const items) "fromList" context . toList

instance Ord a => IsList (Set a) where
  type Item (Set a) = a
  fromList = Set . fromList . map (,())
  toList = toList

instance IsList IntSet where
  type Item IntSet = Key
  fromList = IntSet . IsList.fromList
  toList (IntSet set) = toList set

instance (Data a, Ord a) => Data (Set a) where
  gfoldl apply start items = start IsList.fromList `apply` toList items
  gunfold apply start _ = apply (start IsList.fromList)
  toConstr = listConstructor
  dataTypeOf _ = listType "Data.Set.Internal.Set" "fromList"

instance Data IntSet where
  gfoldl apply start items = start IsList.fromList `apply` IsList.toList items
  gunfold apply start _ = apply (start IsList.fromList)
  toConstr = listConstructor
  dataTypeOf _ = listType "Data.IntSet.Internal.IntSet" "fromList"
