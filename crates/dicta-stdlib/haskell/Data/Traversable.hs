-- | Structures whose elements can be visited with an effect.
module Data.Traversable
  ( Traversable (..), for, forM, mapAccumL, mapAccumR, mapAccumM, forAccumM, fmapDefault
  , foldMapDefault
  ) where

import Data.Functor.Const
import Data.Functor.Identity
import Dicta.Monad (ap, liftM)
import Dicta.Traversable

fmapDefault :: Traversable t => (a -> b) -> t a -> t b
fmapDefault f = runIdentity . traverse (Identity . f)

foldMapDefault :: (Traversable t, Monoid m) => (a -> m) -> t a -> m
foldMapDefault f = getConst . traverse (Const . f)

mapAccumM :: (Monad m, Traversable t) => (s -> a -> m (s, b)) -> s -> t a -> m (s, t b)
mapAccumM f start t = runAccumulating (mapM (\x -> Accumulating (`f` x)) t) start

forAccumM :: (Monad m, Traversable t) => s -> t a -> (s -> a -> m (s, b)) -> m (s, t b)
forAccumM start t f = mapAccumM f start t

-- | Hands a state from one action to the next.
newtype Accumulating s m a = Accumulating {runAccumulating :: s -> m (s, a)}

instance Monad m => Functor (Accumulating s m) where
  fmap = liftM

instance Monad m => Applicative (Accumulating s m) where
  pure x = Accumulating (\s -> return (s, x))
  (<*>) = ap

instance Monad m => Monad (Accumulating s m) where
  Accumulating run >>= next =
    Accumulating (\before -> run before >>= \(after, x) -> runAccumulating (next x) after)
