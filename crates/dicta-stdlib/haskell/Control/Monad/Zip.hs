-- | Monads whose values can be paired position by position.
module Control.Monad.Zip (MonadZip (..)) where

import Dicta.Base (NonEmpty (..))
import Dicta.Monad

class Monad m => MonadZip m where
  mzip :: m a -> m b -> m (a, b)
  mzip = mzipWith (,)

  mzipWith :: (a -> b -> c) -> m a -> m b -> m c
  mzipWith f one other = liftM (uncurry f) (mzip one other)

  munzip :: m (a, b) -> (m a, m b)
  munzip pairs = (liftM fst pairs, liftM snd pairs)
  {-# MINIMAL mzip | mzipWith #-}

instance MonadZip [] where
  mzipWith = zipWith
  munzip = unzip

instance MonadZip NonEmpty where
  mzipWith f ~(x :| xs) ~(y :| ys) = f x y :| zipWith f xs ys

instance MonadZip Maybe where
  mzipWith = liftA2
