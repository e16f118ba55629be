{-# LANGUAGE TypeFamilies #-}

-- | The type of sequences, which are the trees of maps with positions in the place of keys.
module Dicta.Seq (Seq (..), empty, singleton, fromList, toList, (><)) where

import Control.Applicative qualified as Applicative
import Control.Monad (MonadPlus, ap)
import Control.Monad.Fix
import Control.Monad.Zip
import Data.Foldable
import Data.Functor.Classes
import Data.String
import Dicta.Map.Tree (Map (..), append, fromDistinctAscList, size)
import Dicta.Map.Tree qualified as Tree
import Dicta.Read
import Dicta.Show (showApplied)

infixr 5 ><

newtype Seq a = Seq (Map () a)
  deriving (Functor, Traversable)

empty :: Seq a
empty = Seq Leaf

singleton :: a -> Seq a
singleton = Seq . Tree.singleton ()

fromList :: [a] -> Seq a
fromList = Seq . fromDistinctAscList . map ((),)

(><) :: Seq a -> Seq a -> Seq a
Seq front >< Seq back = Seq (append front back)

instance Foldable Seq where
  foldMap f (Seq tree) = foldMap f tree
  foldr f end (Seq tree) = foldr f end tree
  foldl f start (Seq tree) = foldl f start tree
  foldl' f start (Seq tree) = foldl' f start tree
  length (Seq tree) = size tree
  null (Seq tree) = null tree

instance Eq a => Eq (Seq a) where
  (==) = eq1

instance Ord a => Ord (Seq a) where
  compare = compare1

instance Show a => Show (Seq a) where
  showsPrec context = showApplied "fromList" context . toList

instance Read a => Read (Seq a) where
  readPrec = readApplied "fromList" fromList
  readListPrec = readListPrecDefault

instance Eq1 Seq where
  liftEq same one other = length one == length other && liftEq same (toList one) (toList other)

instance Ord1 Seq where
  liftCompare order one other = liftCompare order (toList one) (toList other)

instance Show1 Seq where
  liftShowsPrec _ items context = showsUnaryWith (const items) "fromList" context . toList

instance Read1 Seq where
  liftReadPrec _ items = readData (readUnaryWith items "fromList" fromList)

instance a ~ Char => IsString (Seq a) where
  fromString = fromList

instance Semigroup (Seq a) where
  (<>) = (><)

instance Monoid (Seq a) where
  mempty = empty

instance Applicative Seq where
  pure = singleton
  (<*>) = ap

instance Monad Seq where
  items >>= next = foldl' (\done x -> done >< next x) empty items

instance Applicative.Alternative Seq where
  empty = empty
  (<|>) = (><)

instance MonadPlus Seq

instance MonadFail Seq where
  fail _ = empty

instance MonadFix Seq where
  mfix f = fromList (mfix (toList . f))

instance MonadZip Seq where
  mzipWith f one other = fromList (zipWith f (toList one) (toList other))
