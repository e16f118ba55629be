{-# LANGUAGE DefaultSignatures #-}

-- | Pseudo-random numbers. A seed gives the same numbers as with version 1.2 of the package random.
module System.Random
  ( RandomGen (..), StdGen, mkStdGen, initStdGen, Uniform, UniformRange, uniform, uniformR
  , Finite, genByteString
  , Random (..), getStdRandom, getStdGen, setStdGen, newStdGen, randomIO, randomRIO
  ) where

import Control.Monad.IO.Class
import Control.Monad.Trans.State.Strict (State, runState, state)
import Data.Bifunctor (first)
import Data.ByteString (ByteString)
import Data.IORef
import Data.Int
import Data.Tuple (swap)
import Data.Word
import Dicta.Random.Finite (Finite)
import Dicta.Random.Generator
import Dicta.Random.Global
import Dicta.Random.Uniform
import Foreign.C.Types

uniform :: (RandomGen g, Uniform a) => g -> (a, g)
uniform g = runStateGen g uniformM

uniformR :: (RandomGen g, UniformRange a) => (a, a) -> g -> (a, g)
uniformR range g = runStateGen g (uniformRM range)

genByteString :: RandomGen g => Int -> g -> (ByteString, g)
genByteString count g = runStateGen g (uniformByteStringM count)

class Random a where
  randomR :: RandomGen g => (a, a) -> g -> (a, g)
  default randomR :: (RandomGen g, UniformRange a) => (a, a) -> g -> (a, g)
  randomR = uniformR

  random :: RandomGen g => g -> (a, g)
  default random :: (RandomGen g, Uniform a) => g -> (a, g)
  random = uniform

  randomRs :: RandomGen g => (a, a) -> g -> [a]
  randomRs = stream . randomR

  randoms :: RandomGen g => g -> [a]
  randoms = stream random

stream :: (g -> (a, g)) -> g -> [a]
stream draw g = case draw g of (!x, later) -> x : stream draw later

instance Random Bool
instance Random Char
instance Random Int
instance Random Int8
instance Random Int16
instance Random Int32
instance Random Int64
instance Random Word
instance Random Word8
instance Random Word16
instance Random Word32
instance Random Word64

-- | With no range given, it has that of 'Int'.
instance Random Integer where
  random = first (toInteger @Int) . random

instance Random Double where
  random = randomR (0, 1)

instance Random Float where
  random = randomR (0, 1)

instance Random CChar
instance Random CSChar
instance Random CUChar
instance Random CBool
instance Random CShort
instance Random CUShort
instance Random CInt
instance Random CUInt
instance Random CLong
instance Random CULong
instance Random CLLong
instance Random CULLong
instance Random CPtrdiff
instance Random CSize
instance Random CWchar
instance Random CSigAtomic
instance Random CIntPtr
instance Random CUIntPtr
instance Random CIntMax
instance Random CUIntMax

instance Random CDouble where
  random = randomR (0, 1)

instance Random CFloat where
  random = randomR (0, 1)

-- * Tuples, whose components are drawn in order

one :: (Random a, RandomGen g) => State g a
one = state random

from :: (Random a, RandomGen g) => a -> a -> State g a
from low high = state (randomR (low, high))

instance (Random a, Random b) => Random (a, b) where
  randomR ((a, b), (a', b')) = runState $
    (,) <$> from a a' <*> from b b'
  random = runState ((,) <$> one <*> one)

instance (Random a, Random b, Random c) => Random (a, b, c) where
  randomR ((a, b, c), (a', b', c')) = runState $
    (,,) <$> from a a' <*> from b b' <*> from c c'
  random = runState ((,,) <$> one <*> one <*> one)

instance (Random a, Random b, Random c, Random d) => Random (a, b, c, d) where
  randomR ((a, b, c, d), (a', b', c', d')) = runState $
    (,,,) <$> from a a' <*> from b b' <*> from c c' <*> from d d'
  random = runState ((,,,) <$> one <*> one <*> one <*> one)

instance (Random a, Random b, Random c, Random d, Random e) => Random (a, b, c, d, e) where
  randomR ((a, b, c, d, e), (a', b', c', d', e')) = runState $
    (,,,,) <$> from a a' <*> from b b' <*> from c c' <*> from d d'
      <*> from e e'
  random = runState ((,,,,) <$> one <*> one <*> one <*> one <*> one)

instance
  (Random a, Random b, Random c, Random d, Random e, Random f) =>
  Random (a, b, c, d, e, f) where
  randomR ((a, b, c, d, e, f), (a', b', c', d', e', f')) = runState $
    (,,,,,) <$> from a a' <*> from b b' <*> from c c' <*> from d d'
      <*> from e e' <*> from f f'
  random = runState ((,,,,,) <$> one <*> one <*> one <*> one <*> one <*> one)

instance
  (Random a, Random b, Random c, Random d, Random e, Random f, Random g) =>
  Random (a, b, c, d, e, f, g) where
  randomR ((a, b, c, d, e, f, g), (a', b', c', d', e', f', g')) = runState $
    (,,,,,,) <$> from a a' <*> from b b' <*> from c c' <*> from d d'
      <*> from e e' <*> from f f' <*> from g g'
  random = runState ((,,,,,,) <$> one <*> one <*> one <*> one <*> one <*> one <*> one)

-- * The global generator

getStdRandom :: MonadIO m => (StdGen -> (a, StdGen)) -> m a
getStdRandom draw = liftIO (atomicModifyIORef' globalCell (swap . draw))

getStdGen, newStdGen :: MonadIO m => m StdGen
getStdGen = liftIO (readIORef globalCell)
newStdGen = getStdRandom (swap . split)

setStdGen :: MonadIO m => StdGen -> m ()
setStdGen = liftIO . writeIORef globalCell

randomIO :: (Random a, MonadIO m) => m a
randomIO = getStdRandom random

randomRIO :: (Random a, MonadIO m) => (a, a) -> m a
randomRIO = getStdRandom . randomR
