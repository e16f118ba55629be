-- | The order of the bytes in a word.
module GHC.ByteOrder (ByteOrder (..), targetByteOrder) where

data ByteOrder = BigEndian | LittleEndian
  deriving (Eq, Ord, Show, Read, Bounded, Enum)

targetByteOrder :: ByteOrder
targetByteOrder = LittleEndian
