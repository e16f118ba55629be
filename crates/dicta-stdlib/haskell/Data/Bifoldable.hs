-- | Structures with elements of two types that can be summarised.
module Data.Bifoldable
  ( Bifoldable (..), bifoldr', bifoldl', bifoldr1, bifoldl1, bifoldrM, bifoldlM
  , bitraverse_, bifor_, bimapM_, biforM_, bisequence_, bisequenceA_, biasum, bimsum
  , biList, binull, bilength, bielem, binotElem, bifind, bisum, biproduct
  , bimaximum, biminimum, bimaximumBy, biminimumBy
  , biconcat, biconcatMap, biand, bior, biany, biall
  ) where

import Data.Functor.Const
import Data.Semigroup (Arg (..), Dual (..), Endo (..))
import Dicta.Foldable
import Dicta.Monad (Alternative)

class Bifoldable p where
  bifold :: Monoid m => p m m -> m
  bifold = bifoldMap id id

  bifoldMap :: Monoid m => (a -> m) -> (b -> m) -> p a b -> m
  bifoldMap f g = bifoldr ((<>) . f) ((<>) . g) mempty

  bifoldr :: (a -> c -> c) -> (b -> c -> c) -> c -> p a b -> c
  bifoldr f g end t = bifoldMap (Endo . f) (Endo . g) t `appEndo` end

  bifoldl :: (c -> a -> c) -> (c -> b -> c) -> c -> p a b -> c
  bifoldl f g start t = getDual (bifoldMap (step f) (step g) t) `appEndo` start
    where
      step h x = Dual (Endo (`h` x))

  {-# MINIMAL bifoldr | bifoldMap #-}

instance Bifoldable Either where
  bifoldMap = either

instance Bifoldable Const where
  bifoldMap f _ = f . getConst

instance Bifoldable Arg where
  bifoldMap f g (Arg x y) = f x <> g y

instance Bifoldable (,) where
  bifoldMap f g ~(x, y) = f x <> g y

instance Bifoldable ((,,) a) where
  bifoldMap f g ~(_, x, y) = f x <> g y

instance Bifoldable ((,,,) a b) where
  bifoldMap f g ~(_, _, x, y) = f x <> g y

instance Bifoldable ((,,,,) a b c) where
  bifoldMap f g ~(_, _, _, x, y) = f x <> g y

instance Bifoldable ((,,,,,) a b c d) where
  bifoldMap f g ~(_, _, _, _, x, y) = f x <> g y

instance Bifoldable ((,,,,,,) a b c d e) where
  bifoldMap f g ~(_, _, _, _, _, x, y) = f x <> g y

-- | The elements in order, each turned into one type. All that follows folds such a list.
listWith :: Bifoldable t => (a -> c) -> (b -> c) -> t a b -> [c]
listWith f g = bifoldr ((:) . f) ((:) . g) []

biList :: Bifoldable t => t a a -> [a]
biList = listWith id id

-- * Folds

bifoldr' :: Bifoldable t => (a -> c -> c) -> (b -> c -> c) -> c -> t a b -> c
bifoldr' f g end = applyInTurn end . reverse . listWith f g

bifoldl' :: Bifoldable t => (a -> b -> a) -> (a -> c -> a) -> a -> t b c -> a
bifoldl' f g start = applyInTurn start . listWith (flip f) (flip g)

bifoldr1, bifoldl1 :: Bifoldable t => (a -> a -> a) -> t a a -> a
bifoldr1 f = foldr1 f . elementsFor "bifoldr1"
bifoldl1 f = foldl1 f . elementsFor "bifoldl1"

elementsFor :: Bifoldable t => String -> t a a -> [a]
elementsFor function t = case biList t of
  [] -> emptyStructure function
  elements -> elements

bifoldrM :: (Bifoldable t, Monad m) => (a -> c -> m c) -> (b -> c -> m c) -> c -> t a b -> m c
bifoldrM f g end = foldrM ($) end . listWith f g

bifoldlM :: (Bifoldable t, Monad m) => (a -> b -> m a) -> (a -> c -> m a) -> a -> t b c -> m a
bifoldlM f g start = foldlM (flip ($)) start . listWith (flip f) (flip g)

-- * Effects

bitraverse_, bimapM_ :: (Bifoldable t, Applicative f) => (a -> f c) -> (b -> f d) -> t a b -> f ()
bitraverse_ f g = bifoldr ((*>) . f) ((*>) . g) (pure ())
bimapM_ = bitraverse_

bifor_, biforM_ :: (Bifoldable t, Applicative f) => t a b -> (a -> f c) -> (b -> f d) -> f ()
bifor_ t f g = bitraverse_ f g t
biforM_ = bifor_

bisequence_, bisequenceA_ :: (Bifoldable t, Applicative f) => t (f a) (f b) -> f ()
bisequence_ = bitraverse_ id id
bisequenceA_ = bisequence_

biasum, bimsum :: (Bifoldable t, Alternative f) => t (f a) (f a) -> f a
biasum = asum . biList
bimsum = biasum

-- * Searches and summaries

binull :: Bifoldable t => t a b -> Bool
binull = null . listWith (const ()) (const ())

bilength :: Bifoldable t => t a b -> Int
bilength = length . listWith (const ()) (const ())

bielem, binotElem :: (Bifoldable t, Eq a) => a -> t a a -> Bool
bielem wanted = any (== wanted) . biList
binotElem unwanted = not . bielem unwanted

bifind :: Bifoldable t => (a -> Bool) -> t a a -> Maybe a
bifind holds = find holds . biList

bisum, biproduct :: (Bifoldable t, Num a) => t a a -> a
bisum = sum . biList
biproduct = product . biList

bimaximum, biminimum :: (Bifoldable t, Ord a) => t a a -> a
bimaximum = foldr1 (\x y -> if x >= y then x else y) . elementsFor "bimaximum"
biminimum = minimum . elementsFor "biminimum"

bimaximumBy, biminimumBy :: Bifoldable t => (a -> a -> Ordering) -> t a a -> a
bimaximumBy order = bifoldr1 (\x y -> if order x y == GT then x else y)
biminimumBy order = bifoldr1 (\x y -> if order x y == GT then y else x)

biconcat :: Bifoldable t => t [a] [a] -> [a]
biconcat = bifold

biconcatMap :: Bifoldable t => (a -> [c]) -> (b -> [c]) -> t a b -> [c]
biconcatMap = bifoldMap

biand, bior :: Bifoldable t => t Bool Bool -> Bool
biand = and . biList
bior = or . biList

biany, biall :: Bifoldable t => (a -> Bool) -> (b -> Bool) -> t a b -> Bool
biany f g = or . listWith f g
biall f g = and . listWith f g

-- | It evaluates each result, but not the value that it starts from.
applyInTurn :: c -> [c -> c] -> c
applyInTurn start [] = start
applyInTurn start (first : later) = foldl' (flip ($)) (first start) later
