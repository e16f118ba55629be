-- | Hashes of strings and files, by MD5.
module GHC.Fingerprint
  (Fingerprint (..), fingerprint0, fingerprintString, fingerprintFingerprints, getFileHash) where

import Data.Bits
import Data.Word
import GHC.Fingerprint.Type
import System.IO (IOMode (ReadMode), hGetContents, withBinaryFile)

fingerprint0 :: Fingerprint
fingerprint0 = Fingerprint 0 0

fingerprintString :: String -> Fingerprint
fingerprintString = digest . concatMap (reverse . lowBytes 4 . fromEnum)

fingerprintFingerprints :: [Fingerprint] -> Fingerprint
fingerprintFingerprints =
  digest . concatMap (\(Fingerprint high low) -> reverse (lowBytes 8 low ++ lowBytes 8 high))

getFileHash :: FilePath -> IO Fingerprint
getFileHash path = withBinaryFile path ReadMode $ \handle -> do
  content <- hGetContents handle
  pure $! digest (map (fromIntegral . fromEnum) content)

-- | So many bytes, from the lowest.
lowBytes :: (Integral a, Bits a) => Int -> a -> [Word8]
lowBytes count n = [fromIntegral (n `shiftR` (8 * place)) | place <- [0 .. count - 1]]

-- | The number with these bytes, from the lowest.
fromBytes :: (Num a, Bits a) => [Word8] -> a
fromBytes = foldr (\low high -> high `shiftL` 8 .|. fromIntegral low) 0

data Registers = Registers !Word32 !Word32 !Word32 !Word32

digest :: [Word8] -> Fingerprint
digest message = Fingerprint (half a b) (half c d)
  where
    Registers a b c d = foldl' absorb initial (groupsOf 16 (map fromBytes (groupsOf 4 padded)))
    initial = Registers 0x67452301 0xefcdab89 0x98badcfe 0x10325476
    padded = pad 0 message
    pad :: Int -> [Word8] -> [Word8]
    pad !size (byte : rest) = byte : pad (size + 1) rest
    pad size [] = 0x80 : replicate ((55 - size) `mod` 64) 0 ++ lowBytes 8 (8 * size)
    half x y = fromBytes (reverse (concatMap (lowBytes 4) [x, y]))

groupsOf :: Int -> [a] -> [[a]]
groupsOf size = takeWhile (not . null) . map (take size) . iterate (drop size)

-- | Mixes in one block of sixteen words.
absorb :: Registers -> [Word32] -> Registers
absorb before@(Registers a0 b0 c0 d0) block = case foldl' step before [0 .. 63] of
  Registers a b c d -> Registers (a0 + a) (b0 + b) (c0 + c) (d0 + d)
  where
    step (Registers a b c d) i = Registers d (b + total `rotateL` (turns !! (i `rem` 4))) b c
      where
        total = a + mixed + block !! (source `rem` 16) + sine
        sine = floor (abs (sin (fromIntegral (i + 1) :: Double)) * 0x100000000)
        (mixed, source, turns) = case i `quot` 16 of
          0 -> (b .&. c .|. complement b .&. d, i, [7, 12, 17, 22])
          1 -> (d .&. b .|. complement d .&. c, 5 * i + 1, [5, 9, 14, 20])
          2 -> (b `xor` c `xor` d, 3 * i + 5, [4, 11, 16, 23])
          _ -> (c `xor` (b .|. complement d), 7 * i, [6, 10, 15, 21])
