{-# LANGUAGE UndecidableInstances #-}

-- | Sources of random bits, and the standard one: SplitMix, by Steele, Lea and Flood.
module Dicta.Random.Generator
  ( RandomGen (..), StatefulGen (..), StateGenM (..), StdGen, mkStdGen, seededWith
  , runStateGen, byMask, byProduct, largeUpTo, bytesFrom
  ) where

import Control.DeepSeq
import Control.Monad (replicateM)
import Control.Monad.State.Class
import Control.Monad.Trans.State.Strict (State, runState)
import Data.Bifunctor (first)
import Data.Bits
import Data.ByteString.Short (ShortByteString, pack)
import Data.Word
import Dicta.Prim.Integer (bitLengthInteger)

-- * Pure generators

class RandomGen g where
  next :: g -> (Int, g)
  next g = runStateGen g (fmap (+ low) . byMask uniformWord64 (high - low))
    where
      (low, high) = genRange g

  genWord8 :: g -> (Word8, g)
  genWord8 = first fromIntegral . genWord32

  genWord16 :: g -> (Word16, g)
  genWord16 = first fromIntegral . genWord32

  genWord32 :: g -> (Word32, g)
  genWord32 g = gather 1 0 g
    where
      (low, high) = genRange g
      base = toInteger high - toInteger low + 1
      -- A thousand times as many outcomes as are needed make the bias negligible.
      gather outcomes !total source
        | outcomes >= 1000 * bit 32 = (fromInteger total, source)
        | (x, later) <- next source =
            gather (outcomes * base) (total * base + toInteger x - toInteger low) later

  genWord64 :: g -> (Word64, g)
  genWord64 g = runStateGen g (joinHalves . uniformWord32)

  genWord32R :: Word32 -> g -> (Word32, g)
  genWord32R limit g = runStateGen g (byProduct limit)

  genWord64R :: Word64 -> g -> (Word64, g)
  genWord64R limit g = runStateGen g (byMask uniformWord64 limit)

  genShortByteString :: Int -> g -> (ShortByteString, g)
  genShortByteString count g = runStateGen g (bytesFrom count . uniformWord64)

  genRange :: g -> (Int, Int)
  genRange _ = (minBound, maxBound)

  split :: g -> (g, g)

  {-# MINIMAL split, (genWord32 | genWord64 | next, genRange) #-}

joinHalves :: Monad m => m Word32 -> m Word64
joinHalves half = liftA2 (\low high -> fromIntegral high `shiftL` 32 .|. fromIntegral low) half half

-- * Generators in a monad

class Monad m => StatefulGen g m where
  uniformWord32R :: Word32 -> g -> m Word32
  uniformWord32R = byProduct

  uniformWord64R :: Word64 -> g -> m Word64
  uniformWord64R = byMask uniformWord64

  uniformWord8 :: g -> m Word8
  uniformWord8 = fmap fromIntegral . uniformWord32

  uniformWord16 :: g -> m Word16
  uniformWord16 = fmap fromIntegral . uniformWord32

  uniformWord32 :: g -> m Word32
  uniformWord32 = fmap fromIntegral . uniformWord64

  uniformWord64 :: g -> m Word64
  uniformWord64 = joinHalves . uniformWord32

  uniformShortByteString :: Int -> g -> m ShortByteString
  uniformShortByteString count = bytesFrom count . uniformWord64

  {-# MINIMAL uniformWord32 | uniformWord64 #-}

bytesFrom :: Monad m => Int -> m Word64 -> m ShortByteString
bytesFrom count draw = pack . take count . concatMap bytes <$> replicateM ((count + 7) `div` 8) draw
  where
    bytes word = [fromIntegral (word `shiftR` distance) | distance <- [0, 8 .. 56]]

-- | Stands for the pure generator that is the monad's state.
data StateGenM g = StateGenM

instance (RandomGen g, MonadState g m) => StatefulGen (StateGenM g) m where
  uniformWord32R limit _ = state (genWord32R limit)
  uniformWord64R limit _ = state (genWord64R limit)
  uniformWord8 _ = state genWord8
  uniformWord16 _ = state genWord16
  uniformWord32 _ = state genWord32
  uniformWord64 _ = state genWord64
  uniformShortByteString count _ = state (genShortByteString count)

runStateGen :: RandomGen g => g -> (StateGenM g -> State g a) -> (a, g)
runStateGen g action = runState (action StateGenM) g

-- * Numbers from zero to a limit, without bias

-- | Draws as many bits as the limit has, until the number is small enough. The limit's bits are
-- read as unsigned.
byMask :: (Monad m, Integral a, Integral w, FiniteBits w) => (g -> m w) -> a -> g -> m a
byMask draw limit g = attempt
  where
    greatest = fromIntegral limit
    mask = complement zeroBits `shiftR` countLeadingZeros (greatest .|. 1)
    attempt = draw g >>= \bits ->
      let x = bits .&. mask in if x > greatest then attempt else return $! fromIntegral x

-- | Lemire's method: scales a draw by the number of outcomes, and rejects the few that would make
-- some outcomes likelier.
byProduct :: StatefulGen g m => Word32 -> g -> m Word32
byProduct limit g = fromInteger <$> scaled 32 (toInteger <$> uniformWord32 g) (toInteger limit)

-- | The same for a limit of any size.
largeUpTo :: StatefulGen g m => Integer -> g -> m Integer
largeUpTo limit g = scaled (64 * count) (foldl' push 0 <$> replicateM count (uniformWord64 g)) limit
  where
    count = (bitLengthInteger (limit + 1) + 63) `quot` 64
    push high word = high `shiftL` 64 .|. toInteger word

scaled :: Monad m => Int -> m Integer -> Integer -> m Integer
scaled width draw limit = attempt
  where
    outcomes = limit + 1
    attempt = draw >>= \x -> case (x * outcomes) `quotRem` bit width of
      (high, low) -> if low < bit width `rem` outcomes then attempt else return high

-- * The standard generator

-- | A counter, and its odd stride. Each output is a hash of the counter.
data SMGen = SMGen !Word64 !Word64
  deriving (Eq, Show)

newtype StdGen = StdGen {unStdGen :: SMGen}
  deriving (Eq, Show)

instance NFData StdGen where
  rnf = rwhnf

instance RandomGen StdGen where
  next = first fromIntegral . genWord64
  genWord32 g = case genWord64 g of (bits, later) -> (fromIntegral bits, later)
  genWord64 (StdGen (SMGen counter stride)) =
    let !advanced = counter + stride
        !bits = hash advanced
     in (bits, StdGen (SMGen advanced stride))
  split (StdGen (SMGen counter stride)) =
    (StdGen (SMGen twice stride), StdGen (SMGen (hash once) (strideFrom twice)))
    where
      once = counter + stride
      twice = once + stride

mkStdGen :: Int -> StdGen
mkStdGen = seededWith . fromIntegral

seededWith :: Word64 -> StdGen
seededWith seed = StdGen (SMGen (hash seed) (strideFrom (seed + 0x9e3779b97f4a7c15)))

-- | The last step of MurmurHash3.
hash :: Word64 -> Word64
hash = fold 33 . (* 0xc4ceb9fe1a85ec53) . fold 33 . (* 0xff51afd7ed558ccd) . fold 33

-- | A stride whose bits change too seldom would give a poor stream.
strideFrom :: Word64 -> Word64
strideFrom seed = if popCount (fold 1 stride) >= 24 then stride else xor stride 0xaaaaaaaaaaaaaaaa
  where
    stride = 1 .|. fold 31 (0x94d049bb133111eb * fold 27 (0xbf58476d1ce4e5b9 * fold 30 seed))

fold :: Int -> Word64 -> Word64
fold distance x = x `xor` (x `shiftR` distance)
