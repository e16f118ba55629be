{-# LANGUAGE TypeFamilies #-}

-- | The type of sequences, and what its instances need.
module Dicta.Seq (Seq (..), empty, singleton, fromList, (><)) where

import Control.Applicative qualified as Applicative
import Control.Monad (MonadPlus, ap)
import Control.Monad.Fix
import Control.Monad.Zip
import Data.Data
import Data.Foldable
import Data.Functor.Classes
import Data.String
import Dicta.FingerTree
import Dicta.Read
import Dicta.Semigroup (Semigroup (..), stimesMonoid)
import Dicta.Show (showApplied)
import GHC.IsList (IsList)
import GHC.IsList qualified as IsList

infixr 5 ><

-- | A tree whose outermost nodes are leaves.
newtype Seq a = Seq (Tree a)
  deriving (Functor, Traversable)

empty :: Seq a
empty = Seq Empty

singleton :: a -> Seq a
singleton = Seq . Single . Leaf

fromList :: [a] -> Seq a
fromList = Seq . foldl' (\tree x -> snoc tree (Leaf x)) Empty

(><) :: Seq a -> Seq a -> Seq a
Seq front >< Seq back = Seq (append front back)

instance Foldable Seq where
  foldMap f (Seq tree) = foldMap f tree
  foldr f end (Seq tree) = foldr f end tree
  foldr' f end (Seq tree) = foldl' (flip f) end (backwards tree)
  foldl f start (Seq tree) = foldr (flip f) start (backwards tree)
  foldr1 f = foldr1 f . elementsFor "foldr1"
  foldl1 f = foldl1 f . elementsFor "foldl1"
  length (Seq tree) = size tree
  null (Seq tree) = size tree == 0

-- | The elements, of which the named function needs at least one.
elementsFor :: String -> Seq a -> [a]
elementsFor function items
  | null items = errorWithoutStackTrace (function ++ ": empty sequence")
  | otherwise = toList items

instance IsList (Seq a) where
  type Item (Seq a) = a
  fromList = fromList
  toList = toList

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
  stimes n = stimesMonoid (max 0 n)

instance Monoid (Seq a) where
  mempty = empty

instance Applicative Seq where
  pure = singleton
  (<*>) = ap
  first *> second = stimes (length first) second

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

-- | Passes as a list does, with the constructors @empty@ and @<|@.
instance Data a => Data (Seq a) where
  gfoldl apply start (Seq tree) = case viewFront tree of
    View (Leaf x) rest -> start prepend `apply` x `apply` Seq rest
    _ -> start empty
  gunfold apply start constructor =
    if constrIndex constructor == 1 then start empty else apply (apply (start prepend))
  toConstr items = indexConstr seqType (if null items then 1 else 2)
  dataTypeOf _ = seqType
  dataCast1 f = gcast1 f

prepend :: a -> Seq a -> Seq a
prepend x (Seq tree) = Seq (cons (Leaf x) tree)

seqType :: DataType
seqType =
  mkDataType
    "Data.Sequence.Seq"
    [mkConstr seqType "empty" [] Prefix, mkConstr seqType "<|" [] Infix]
