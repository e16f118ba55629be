{-# LANGUAGE DerivingStrategies #-}
{-# LANGUAGE FunctionalDependencies #-}
{-# LANGUAGE UndecidableInstances #-}

-- | Strings as an operating system stores them: bytes on POSIX, and 16-bit units on Windows.
--
-- A function on them is the one on 'String', applied to one character for each unit.
module Dicta.OsString where

import Control.DeepSeq (NFData)
import Data.Bifunctor (bimap)
import Data.ByteString.Short (ShortByteString)
import Data.ByteString.Short qualified as Short
import Data.Char (chr, ord)
import Data.Word (Word16, Word8)
import Dicta.Encoding (ByteOrder (LittleEndian), unitToBytes)
import GHC.Generics (Generic)

newtype PosixString = PosixString {getPosixString :: ShortByteString}
  deriving stock (Generic)
  deriving newtype (Eq, Ord, Semigroup, Monoid, NFData)

newtype WindowsString = WindowsString {getWindowsString :: ShortByteString}
  deriving stock (Generic)
  deriving newtype (Eq, Ord, Semigroup, Monoid, NFData)

newtype OsString = OsString {getOsString :: PosixString}
  deriving stock (Generic)
  deriving newtype (Eq, Ord, Show, Semigroup, Monoid, NFData)

newtype PosixChar = PosixChar {getPosixChar :: Word8}
  deriving stock (Generic)
  deriving newtype (Eq, Ord, Show, NFData)

newtype WindowsChar = WindowsChar {getWindowsChar :: Word16}
  deriving stock (Generic)
  deriving newtype (Eq, Ord, Show, NFData)

newtype OsChar = OsChar {getOsChar :: PosixChar}
  deriving stock (Generic)
  deriving newtype (Eq, Ord, Show, NFData)

instance Show PosixString where
  show = show . toPlain

instance Show WindowsString where
  show = show . toPlain

-- | One character for each byte.
packBytes :: String -> ShortByteString
packBytes = Short.pack . map (fromIntegral . ord)

unpackBytes :: ShortByteString -> String
unpackBytes = map (chr . fromIntegral) . Short.unpack

-- | A type, and the same with 'String' and 'Char' in place of the system's.
class Native a plain | a -> plain where
  toPlain :: a -> plain
  fromPlain :: plain -> a

instance Native PosixString String where
  toPlain = unpackBytes . getPosixString
  fromPlain = PosixString . packBytes

instance Native WindowsString String where
  toPlain = units . unpackBytes . getWindowsString
    where
      units (low : high : rest) = chr (ord low + 256 * ord high) : units rest
      units _ = []
  fromPlain = WindowsString . packBytes . concatMap (unitToBytes LittleEndian 2 . ord)

instance Native OsString String where
  toPlain = toPlain . getOsString
  fromPlain = OsString . fromPlain

instance Native PosixChar Char where
  toPlain = chr . fromIntegral . getPosixChar
  fromPlain = PosixChar . fromIntegral . ord

instance Native WindowsChar Char where
  toPlain = chr . fromIntegral . getWindowsChar
  fromPlain = WindowsChar . fromIntegral . ord

instance Native OsChar Char where
  toPlain = toPlain . getOsChar
  fromPlain = OsChar . fromPlain

instance Native Bool Bool where
  toPlain = id
  fromPlain = id

instance Native a plain => Native [a] [plain] where
  toPlain = map toPlain
  fromPlain = map fromPlain

instance Native a plain => Native (Maybe a) (Maybe plain) where
  toPlain = fmap toPlain
  fromPlain = fmap fromPlain

instance (Native a p, Native b q) => Native (a, b) (p, q) where
  toPlain = bimap toPlain toPlain
  fromPlain = bimap fromPlain fromPlain

instance (Native a p, Native b q) => Native (a -> b) (p -> q) where
  toPlain f = toPlain . f . fromPlain
  fromPlain f = fromPlain . f . toPlain
