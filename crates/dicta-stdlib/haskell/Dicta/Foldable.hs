{-# LANGUAGE NoImplicitPrelude #-}

-- | The 'Foldable' class, and the functions that consume any of its instances.
module Dicta.Foldable where

import Dicta.Base
import Dicta.List (reverse)
import Dicta.List.Fold
import Dicta.Monad
import Dicta.Semigroup

infix 4 `elem`, `notElem`

class Foldable t where
  fold :: Monoid m => t m -> m
  fold = foldMap id

  foldMap, foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldMap f = foldr (\x rest -> mappend (f x) rest) mempty
  foldMap' f = foldl' (\acc x -> acc <> f x) mempty

  foldr, foldr' :: (a -> b -> b) -> b -> t a -> b
  foldr f end t = runRightToLeft (foldMap (\x -> RightToLeft (f x)) t) end
  foldr' f end t = foldl (\earlier x !acc -> earlier $! f x acc) id t end

  foldl, foldl' :: (b -> a -> b) -> b -> t a -> b
  foldl f start t = runLeftToRight (foldMap (\x -> LeftToRight (`f` x)) t) start
  foldl' f start t = foldlList' f start (toList t)

  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  foldr1 f t = unlessEmpty "foldr1" (foldr (\x later -> Just (maybe x (f x) later)) Nothing t)
  foldl1 f t = unlessEmpty "foldl1" (foldl (\earlier x -> Just (maybe x (`f` x) earlier)) Nothing t)

  toList :: t a -> [a]
  toList = foldr (:) []

  null :: t a -> Bool
  null = foldr (\_ _ -> False) True

  length :: t a -> Int
  length = foldl' (\count _ -> count + 1) 0

  elem :: Eq a => a -> t a -> Bool
  elem wanted = any (== wanted)

  maximum, minimum :: Ord a => t a -> a
  maximum = reduceStrictly "maximum" max
  minimum = reduceStrictly "minimum" min

  sum, product :: Num a => t a -> a
  sum = foldl' (+) 0
  product = foldl' (*) 1
  {-# MINIMAL foldMap | foldr #-}

-- | Functions under composition, which turns 'foldMap' into 'foldr'.
newtype RightToLeft b = RightToLeft {runRightToLeft :: b -> b}

instance Semigroup (RightToLeft b) where
  RightToLeft f <> RightToLeft g = RightToLeft (f . g)

instance Monoid (RightToLeft b) where
  mempty = RightToLeft id

-- | Functions under reversed composition, which turns 'foldMap' into 'foldl'.
newtype LeftToRight b = LeftToRight {runLeftToRight :: b -> b}

instance Semigroup (LeftToRight b) where
  LeftToRight f <> LeftToRight g = LeftToRight (g . f)

instance Monoid (LeftToRight b) where
  mempty = LeftToRight id

unlessEmpty :: String -> Maybe a -> a
unlessEmpty function = maybe (emptyStructure function) id

emptyStructure :: String -> a
emptyStructure function = errorWithoutStackTrace (function ++ ": empty structure")

-- | A strict left fold from the first element, on behalf of the named function.
reduceStrictly :: Foldable t => String -> (a -> a -> a) -> t a -> a
reduceStrictly function f t = case toList t of
  [] -> emptyStructure function
  x : xs -> foldlList' f x xs

-- * Instances

instance Foldable [] where
  foldr = foldrList
  foldr' f end xs = foldlList' (flip f) end (reverse xs)
  foldl = foldlList
  foldl' = foldlList'
  foldr1 _ [] = emptyList "foldr1"
  foldr1 f (x : xs) = foldrNonEmpty f x xs
  foldl1 _ [] = emptyList "foldl1"
  foldl1 f (x : xs) = foldlList f x xs
  toList xs = xs
  null [] = True
  null _ = False
  length = lengthList
  elem = elemList
  maximum [] = emptyList "maximum"
  maximum (x : xs) = foldlList' max x xs
  minimum [] = emptyList "minimum"
  minimum (x : xs) = foldlList' min x xs

instance Foldable NonEmpty where
  foldMap f ~(x :| xs) = mappend (f x) (foldMap f xs)
  foldr f end ~(x :| xs) = f x (foldrList f end xs)
  foldl f start (x :| xs) = foldlList f (f start x) xs
  foldr1 f (x :| xs) = foldrNonEmpty f x xs
  foldl1 f (x :| xs) = foldlList f x xs
  toList = nonEmptyToList

instance Foldable Maybe where
  foldMap = maybe mempty
  foldr f end = maybe end (`f` end)
  foldl f start = maybe start (f start)

instance Foldable (Either a) where
  foldMap = either (const mempty)
  foldr f end = either (const end) (`f` end)

instance Foldable ((,) a) where
  foldMap f (_, x) = f x
  foldr f end (_, x) = f x end
  length _ = 1
  null _ = False

-- * Searches and summaries

concat :: Foldable t => t [a] -> [a]
concat = foldr (++) []

concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
concatMap f = foldr (\x rest -> f x ++ rest) []

and, or :: Foldable t => t Bool -> Bool
and = foldr (&&) True
or = foldr (||) False

any, all :: Foldable t => (a -> Bool) -> t a -> Bool
any holds t = anyList holds (toList t)
all holds t = go (toList t)
  where
    go [] = True
    go (x : xs) = holds x && go xs

notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem unwanted t = not (unwanted `elem` t)

find :: Foldable t => (a -> Bool) -> t a -> Maybe a
find holds t = go (toList t)
  where
    go [] = Nothing
    go (x : xs) = if holds x then Just x else go xs

-- | Among equals, 'maximumBy' picks the last and 'minimumBy' the first.
maximumBy, minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
maximumBy order = reduceStrictly "maximumBy" (\x y -> case order x y of { GT -> x; _ -> y })
minimumBy order = reduceStrictly "minimumBy" (\x y -> case order x y of { GT -> y; _ -> x })

-- * Effects

traverse_ :: (Foldable t, Applicative f) => (a -> f b) -> t a -> f ()
traverse_ f = foldr (\x rest -> f x *> rest) (pure ())

for_ :: (Foldable t, Applicative f) => t a -> (a -> f b) -> f ()
for_ t f = traverse_ f t

sequenceA_ :: (Foldable t, Applicative f) => t (f a) -> f ()
sequenceA_ = traverse_ id

mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
mapM_ f = foldr (\x rest -> f x >> rest) (return ())

forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
forM_ t f = mapM_ f t

sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ = mapM_ id

foldlM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldlM f start t = go start (toList t)
  where
    go acc [] = return acc
    go acc (x : xs) = f acc x >>= \next -> go next xs

foldrM :: (Foldable t, Monad m) => (a -> b -> m b) -> b -> t a -> m b
foldrM f end t = foldl (\earlier x acc -> f x acc >>= earlier) return t end

asum :: (Foldable t, Alternative f) => t (f a) -> f a
asum = foldr (<|>) empty

msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
msum = asum
