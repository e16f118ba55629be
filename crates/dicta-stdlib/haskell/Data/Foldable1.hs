-- | Structures with at least one element. Meant to be imported qualified.
module Data.Foldable1
  ( Foldable1 (..), foldr1, foldr1', foldl1, foldl1', intercalate1
  , foldrM1, foldlM1, foldrMapM1, foldlMapM1, maximumBy, minimumBy
  ) where

import Data.Complex
import Data.Foldable (foldlM, foldrM)
import Data.Functor.Compose
import Data.Functor.Identity
import Data.Functor.Product qualified as Functor
import Data.Functor.Sum qualified as Functor
import Data.List.NonEmpty (NonEmpty (..), (<|))
import Data.List.NonEmpty qualified as NonEmpty
import Data.Monoid (Alt (..), Ap (..))
import Data.Ord (Down (..))
import Data.Semigroup
import Data.Tuple (Solo (..))
import Prelude hiding (foldl1, foldr1, head, last, maximum, minimum)

class Foldable t => Foldable1 t where
  fold1 :: Semigroup m => t m -> m
  fold1 = foldMap1 id

  foldMap1, foldMap1' :: Semigroup m => (a -> m) -> t a -> m
  foldMap1 f = foldrMap1 f ((<>) . f)
  foldMap1' f = foldlMap1' f (\acc x -> acc <> f x)

  toNonEmpty :: t a -> NonEmpty a
  toNonEmpty t = prependTo (foldMap1 (\x -> Prefix (x :|)) t) []

  maximum, minimum :: Ord a => t a -> a
  maximum = foldl1' max
  minimum = foldl1' min

  head, last :: t a -> a
  head = getFirst . foldMap1 First
  last = getLast . foldMap1 Last

  -- Each of these takes how to start from the element at one end, and how to go on.
  foldrMap1, foldrMap1' :: (a -> b) -> (a -> b -> b) -> t a -> b
  foldrMap1 start step = foldrMap1 start step . toNonEmpty
  foldrMap1' start step = foldlMap1' start (flip step) . NonEmpty.reverse . toNonEmpty

  foldlMap1, foldlMap1' :: (a -> b) -> (b -> a -> b) -> t a -> b
  foldlMap1 start step t = case toNonEmpty t of x :| xs -> foldl step (start x) xs
  foldlMap1' start step t = case toNonEmpty t of x :| xs -> foldl' step (start x) xs

  {-# MINIMAL foldMap1 | foldrMap1 #-}

-- | Some elements, as the function that puts them in front of others.
newtype Prefix a = Prefix {prependTo :: [a] -> NonEmpty a}

instance Semigroup (Prefix a) where
  Prefix front <> Prefix back = Prefix (front . NonEmpty.toList . back)

foldr1, foldr1', foldl1, foldl1' :: Foldable1 t => (a -> a -> a) -> t a -> a
foldr1 = foldrMap1 id
foldr1' = foldrMap1' id
foldl1 = foldlMap1 id
foldl1' = foldlMap1' id

intercalate1 :: (Foldable1 t, Semigroup m) => m -> t m -> m
intercalate1 separator = foldr1 (\x rest -> x <> separator <> rest)

foldrM1, foldlM1 :: (Foldable1 t, Monad m) => (a -> a -> m a) -> t a -> m a
foldrM1 = foldrMapM1 return
foldlM1 = foldlMapM1 return

foldrMapM1 :: (Foldable1 t, Monad m) => (a -> m b) -> (a -> b -> m b) -> t a -> m b
foldrMapM1 start step = foldrMap1 start (\x later -> later >>= step x)

foldlMapM1 :: (Foldable1 t, Monad m) => (a -> m b) -> (b -> a -> m b) -> t a -> m b
foldlMapM1 start step t = case toNonEmpty t of x :| xs -> start x >>= \acc -> foldlM step acc xs

maximumBy, minimumBy :: Foldable1 t => (a -> a -> Ordering) -> t a -> a
maximumBy order = foldl1' (\x y -> if order x y == GT then x else y)
minimumBy order = foldl1' (\x y -> if order x y == GT then y else x)

instance Foldable1 NonEmpty where
  toNonEmpty = id
  foldrMap1 start step (first :| rest) = go first rest
    where
      go x [] = start x
      go x (y : ys) = step x (go y ys)

instance Foldable1 Complex where foldMap1 f (x :+ y) = f x <> f y
instance Foldable1 ((,) a) where foldMap1 f = f . snd
instance Foldable1 Solo where foldMap1 f (MkSolo x) = f x
instance Foldable1 Identity where foldMap1 f = f . runIdentity
instance Foldable1 Down where foldMap1 f = f . getDown
instance Foldable1 Dual where foldMap1 f = f . getDual
instance Foldable1 Sum where foldMap1 f = f . getSum
instance Foldable1 Product where foldMap1 f = f . getProduct
instance Foldable1 Min where foldMap1 f = f . getMin
instance Foldable1 Max where foldMap1 f = f . getMax
instance Foldable1 First where foldMap1 f = f . getFirst
instance Foldable1 Last where foldMap1 f = f . getLast
instance Foldable1 f => Foldable1 (Alt f) where foldMap1 f = foldMap1 f . getAlt
instance Foldable1 f => Foldable1 (Ap f) where foldMap1 f = foldMap1 f . getAp

instance (Foldable1 f, Foldable1 g) => Foldable1 (Compose f g) where
  foldMap1 f = foldMap1 (foldMap1 f) . getCompose

instance (Foldable1 f, Foldable1 g) => Foldable1 (Functor.Product f g) where
  foldMap1 f (Functor.Pair x y) = foldMap1 f x <> foldMap1 f y

instance (Foldable1 f, Foldable1 g) => Foldable1 (Functor.Sum f g) where
  foldMap1 f (Functor.InL x) = foldMap1 f x
  foldMap1 f (Functor.InR y) = foldMap1 f y
