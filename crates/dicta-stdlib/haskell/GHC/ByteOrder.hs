-- | The order of the bytes in a word.
module GHC.ByteOrder (ByteOrder (..), targetByteOrder) where

import GHC.Generics (Generic)

data ByteOrder = BigEndian | LittleEndian
  deriving (Eq, Ord, Show, Read, Bounded, Enum, Generic)

targetByteOrder :: ByteOrder
targetByteOrder = LittleEndian
