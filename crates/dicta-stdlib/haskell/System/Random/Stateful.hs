{-# LANGUAGE DerivingStrategies #-}
{-# LANGUAGE FunctionalDependencies #-}
{-# LANGUAGE TypeFamilyDependencies #-}
{-# LANGUAGE UndecidableInstances #-}

-- | Pseudo-random numbers from a generator that a monad keeps.
module System.Random.Stateful
  ( module System.Random, StatefulGen (..), Uniform (..), UniformRange (..), uniformListM
  , uniformEnumM, uniformEnumRM, uniformDouble01M, uniformFloat01M
  , uniformDoublePositive01M, uniformFloatPositive01M, uniformByteStringM
  , genShortByteStringIO, genShortByteStringST, uniformViaFiniteM
  , FrozenGen (..), withMutableGen, withMutableGen_, RandomGenM (..), randomM, randomRM, splitGenM
  , StateGen (..), StateGenM (..), runStateGen, runStateGen_, runStateGenT, runStateGenT_
  , runStateGenST, runStateGenST_
  , IOGen (..), IOGenM (..), newIOGenM, applyIOGen
  , AtomicGen (..), AtomicGenM (..), newAtomicGenM, applyAtomicGen, globalStdGen
  , STGen (..), STGenM (..), newSTGenM, applySTGen, runSTGen, runSTGen_
  , TGen (..), TGenM (..), newTGenM, newTGenMIO, applyTGen
  ) where

import Control.Concurrent.STM
import Control.DeepSeq (NFData)
import Control.Monad (replicateM)
import Control.Monad.IO.Class (MonadIO)
import Control.Monad.ST
import Control.Monad.State.Strict
import Data.ByteString.Short (ShortByteString)
import Data.IORef
import Data.Kind (Type)
import Data.STRef
import Data.Tuple (swap)
import Data.Word (Word64)
import Dicta.Random.Generator
import Dicta.Random.Global
import Dicta.Random.Uniform
import System.Random

uniformListM :: (StatefulGen g m, Uniform a) => Int -> g -> m [a]
uniformListM count = replicateM count . uniformM

uniformEnumM :: forall a g m. (Enum a, Bounded a, StatefulGen g m) => g -> m a
uniformEnumM = uniformEnumRM (minBound, maxBound)

uniformEnumRM :: forall a g m. (Enum a, StatefulGen g m) => (a, a) -> g -> m a
uniformEnumRM (low, high) = fmap toEnum . uniformRM (fromEnum low, fromEnum high)

-- These two add half of the least step, so that the logarithm is finite.
uniformDoublePositive01M :: StatefulGen g m => g -> m Double
uniformDoublePositive01M = fmap (+ encodeFloat 1 (-65)) . uniformDouble01M

uniformFloatPositive01M :: StatefulGen g m => g -> m Float
uniformFloatPositive01M = fmap (+ encodeFloat 1 (-33)) . uniformFloat01M

genShortByteStringIO :: MonadIO m => Int -> m Word64 -> m ShortByteString
genShortByteStringIO = bytesFrom

genShortByteStringST :: Int -> ST s Word64 -> ST s ShortByteString
genShortByteStringST = bytesFrom

-- * Classes

-- | A generator's state, as a value.
class StatefulGen (MutableGen f m) m => FrozenGen f m where
  type MutableGen f m = (g :: Type) | g -> f
  freezeGen :: MutableGen f m -> m f
  thawGen :: f -> m (MutableGen f m)

withMutableGen :: FrozenGen f m => f -> (MutableGen f m -> m a) -> m (a, f)
withMutableGen frozen action = thawGen frozen >>= \g -> liftA2 (,) (action g) (freezeGen g)

withMutableGen_ :: FrozenGen f m => f -> (MutableGen f m -> m a) -> m a
withMutableGen_ frozen = fmap fst . withMutableGen frozen

-- | A generator in a monad that wraps a pure one.
class (RandomGen r, StatefulGen g m) => RandomGenM g r m | g -> r where
  applyRandomGenM :: (r -> (a, r)) -> g -> m a

randomM :: (RandomGenM g r m, Random a) => g -> m a
randomM = applyRandomGenM random

randomRM :: (RandomGenM g r m, Random a) => (a, a) -> g -> m a
randomRM = applyRandomGenM . randomR

splitGenM :: RandomGenM g r m => g -> m r
splitGenM = applyRandomGenM split

-- * In a monad's state

newtype StateGen g = StateGen {unStateGen :: g}
  deriving stock (Eq, Ord, Show)
  deriving newtype (RandomGen, NFData)

instance (RandomGen g, MonadState g m) => FrozenGen (StateGen g) m where
  type MutableGen (StateGen g) m = StateGenM g
  freezeGen _ = gets StateGen
  thawGen (StateGen g) = StateGenM <$ put g

instance (RandomGen r, MonadState r m) => RandomGenM (StateGenM r) r m where
  applyRandomGenM draw _ = state draw

runStateGen_ :: RandomGen g => g -> (StateGenM g -> State g a) -> a
runStateGen_ g = fst . runStateGen g

runStateGenT :: RandomGen g => g -> (StateGenM g -> StateT g m a) -> m (a, g)
runStateGenT g action = runStateT (action StateGenM) g

runStateGenT_ :: (RandomGen g, Functor f) => g -> (StateGenM g -> StateT g f a) -> f a
runStateGenT_ g = fmap fst . runStateGenT g

runStateGenST :: RandomGen g => g -> (forall s. StateGenM g -> StateT g (ST s) a) -> (a, g)
runStateGenST g action = runST (runStateGenT g action)

runStateGenST_ :: RandomGen g => g -> (forall s. StateGenM g -> StateT g (ST s) a) -> a
runStateGenST_ g action = fst (runStateGenST g action)

-- * In a variable of IO

newtype IOGen g = IOGen {unIOGen :: g}
  deriving stock (Eq, Ord, Show)
  deriving newtype (RandomGen, NFData)

newtype IOGenM g = IOGenM {unIOGenM :: IORef g}

newIOGenM :: MonadIO m => g -> m (IOGenM g)
newIOGenM = liftIO . fmap IOGenM . newIORef

applyIOGen :: MonadIO m => (g -> (a, g)) -> IOGenM g -> m a
applyIOGen draw (IOGenM cell) = liftIO $ do
  (x, !later) <- draw <$> readIORef cell
  x <$ writeIORef cell later

instance (RandomGen g, MonadIO m) => StatefulGen (IOGenM g) m where
  uniformWord32R = applyIOGen . genWord32R
  uniformWord64R = applyIOGen . genWord64R
  uniformWord8 = applyIOGen genWord8
  uniformWord16 = applyIOGen genWord16
  uniformWord32 = applyIOGen genWord32
  uniformWord64 = applyIOGen genWord64

instance (RandomGen g, MonadIO m) => FrozenGen (IOGen g) m where
  type MutableGen (IOGen g) m = IOGenM g
  freezeGen = fmap IOGen . liftIO . readIORef . unIOGenM
  thawGen = newIOGenM . unIOGen

instance (RandomGen g, MonadIO m) => RandomGenM (IOGenM g) g m where
  applyRandomGenM = applyIOGen

-- * In a variable that threads may share

newtype AtomicGen g = AtomicGen {unAtomicGen :: g}
  deriving stock (Eq, Ord, Show)
  deriving newtype (RandomGen, NFData)

newtype AtomicGenM g = AtomicGenM {unAtomicGenM :: IORef g}

newAtomicGenM :: MonadIO m => g -> m (AtomicGenM g)
newAtomicGenM = liftIO . fmap AtomicGenM . newIORef

applyAtomicGen :: MonadIO m => (g -> (a, g)) -> AtomicGenM g -> m a
applyAtomicGen draw (AtomicGenM cell) = liftIO (atomicModifyIORef' cell (swap . draw))

instance (RandomGen g, MonadIO m) => StatefulGen (AtomicGenM g) m where
  uniformWord32R = applyAtomicGen . genWord32R
  uniformWord64R = applyAtomicGen . genWord64R
  uniformWord8 = applyAtomicGen genWord8
  uniformWord16 = applyAtomicGen genWord16
  uniformWord32 = applyAtomicGen genWord32
  uniformWord64 = applyAtomicGen genWord64

instance (RandomGen g, MonadIO m) => FrozenGen (AtomicGen g) m where
  type MutableGen (AtomicGen g) m = AtomicGenM g
  freezeGen = fmap AtomicGen . liftIO . readIORef . unAtomicGenM
  thawGen = newAtomicGenM . unAtomicGen

instance (RandomGen g, MonadIO m) => RandomGenM (AtomicGenM g) g m where
  applyRandomGenM = applyAtomicGen

globalStdGen :: AtomicGenM StdGen
globalStdGen = AtomicGenM globalCell

-- * In a variable of ST

newtype STGen g = STGen {unSTGen :: g}
  deriving stock (Eq, Ord, Show)
  deriving newtype (RandomGen, NFData)

newtype STGenM g s = STGenM {unSTGenM :: STRef s g}

newSTGenM :: g -> ST s (STGenM g s)
newSTGenM = fmap STGenM . newSTRef

applySTGen :: (g -> (a, g)) -> STGenM g s -> ST s a
applySTGen draw (STGenM cell) = do
  (x, !later) <- draw <$> readSTRef cell
  x <$ writeSTRef cell later

instance RandomGen g => StatefulGen (STGenM g s) (ST s) where
  uniformWord32R = applySTGen . genWord32R
  uniformWord64R = applySTGen . genWord64R
  uniformWord8 = applySTGen genWord8
  uniformWord16 = applySTGen genWord16
  uniformWord32 = applySTGen genWord32
  uniformWord64 = applySTGen genWord64

instance RandomGen g => FrozenGen (STGen g) (ST s) where
  type MutableGen (STGen g) (ST s) = STGenM g s
  freezeGen = fmap STGen . readSTRef . unSTGenM
  thawGen = newSTGenM . unSTGen

instance RandomGen g => RandomGenM (STGenM g s) g (ST s) where
  applyRandomGenM = applySTGen

runSTGen :: RandomGen g => g -> (forall s. STGenM g s -> ST s a) -> (a, g)
runSTGen g action = unSTGen <$> runST (withMutableGen (STGen g) action)

runSTGen_ :: RandomGen g => g -> (forall s. STGenM g s -> ST s a) -> a
runSTGen_ g action = fst (runSTGen g action)

-- * In a variable of STM

newtype TGen g = TGen {unTGen :: g}
  deriving stock (Eq, Ord, Show)
  deriving newtype (RandomGen, NFData)

newtype TGenM g = TGenM {unTGenM :: TVar g}

newTGenM :: g -> STM (TGenM g)
newTGenM = fmap TGenM . newTVar

applyTGen :: (g -> (a, g)) -> TGenM g -> STM a
applyTGen draw (TGenM cell) = do
  (x, !later) <- draw <$> readTVar cell
  x <$ writeTVar cell later

instance RandomGen g => StatefulGen (TGenM g) STM where
  uniformWord32R = applyTGen . genWord32R
  uniformWord64R = applyTGen . genWord64R
  uniformWord8 = applyTGen genWord8
  uniformWord16 = applyTGen genWord16
  uniformWord32 = applyTGen genWord32
  uniformWord64 = applyTGen genWord64

instance RandomGen g => FrozenGen (TGen g) STM where
  type MutableGen (TGen g) STM = TGenM g
  freezeGen = fmap TGen . readTVar . unTGenM
  thawGen = newTGenM . unTGen

instance RandomGen g => RandomGenM (TGenM g) g STM where
  applyRandomGenM = applyTGen

newTGenMIO :: MonadIO m => g -> m (TGenM g)
newTGenMIO = liftIO . fmap TGenM . newTVarIO
