{-# LANGUAGE NoImplicitPrelude #-}

-- | The 'Traversable' class: visiting each element with an effect, and keeping the shape.
module Dicta.Traversable where

import Dicta.Base
import Dicta.Foldable
import Dicta.Monad

class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  traverse f t = sequenceA (fmap f t)

  sequenceA :: Applicative f => t (f a) -> f (t a)
  sequenceA = traverse id

  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  mapM = traverse

  sequence :: Monad m => t (m a) -> m (t a)
  sequence = sequenceA
  {-# MINIMAL traverse | sequenceA #-}

instance Traversable [] where
  traverse f = go
    where
      go [] = pure []
      go (x : xs) = liftA2 (:) (f x) (go xs)

instance Traversable NonEmpty where
  traverse f ~(x :| xs) = liftA2 (:|) (f x) (traverse f xs)

instance Traversable Maybe where
  traverse _ Nothing = pure Nothing
  traverse f (Just x) = fmap Just (f x)

instance Traversable (Either a) where
  traverse _ (Left problem) = pure (Left problem)
  traverse f (Right x) = fmap Right (f x)

instance Traversable ((,) a) where
  traverse f (a, x) = fmap (a,) (f x)

for :: (Traversable t, Applicative f) => t a -> (a -> f b) -> f (t b)
for t f = traverse f t

forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
forM t f = mapM f t

-- * Traversals with a state

mapAccumL, mapAccumR :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL f start t = runRightwards (traverse (\x -> Rightwards (`f` x)) t) start
mapAccumR f start t = runLeftwards (traverse (\x -> Leftwards (`f` x)) t) start

-- | Hands a state lazily from left to right.
newtype Rightwards s a = Rightwards {runRightwards :: s -> (s, a)}

instance Functor (Rightwards s) where
  fmap f (Rightwards run) = Rightwards (\before -> let (after, x) = run before in (after, f x))

instance Applicative (Rightwards s) where
  pure x = Rightwards (,x)
  liftA2 f (Rightwards left) (Rightwards right) = Rightwards $ \before ->
    let (between, x) = left before
        (after, y) = right between
     in (after, f x y)

-- | Hands a state lazily from right to left.
newtype Leftwards s a = Leftwards {runLeftwards :: s -> (s, a)}

instance Functor (Leftwards s) where
  fmap f (Leftwards run) = Leftwards (runRightwards (fmap f (Rightwards run)))

instance Applicative (Leftwards s) where
  pure x = Leftwards (,x)
  liftA2 f (Leftwards left) (Leftwards right) =
    Leftwards (runRightwards (liftA2 (flip f) (Rightwards right) (Rightwards left)))
