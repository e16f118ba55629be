{-# LANGUAGE DerivingStrategies #-}
{-# LANGUAGE TypeFamilies #-}
{-# LANGUAGE UndecidableInstances #-}

-- | The @ShortByteString@, which is a @ByteString@ under another name.
module Dicta.ByteString.Short where

import Control.DeepSeq (NFData)
import Data.Data (Data)
import Data.String (IsString)
import Data.Word (Word8)
import Dicta.ByteString (ByteString)
import Dicta.Packed (Packed, Sequence)
import Dicta.Packed qualified as Packed
import GHC.Generics (Generic)
import GHC.IsList (IsList)

newtype ShortByteString = ShortByteString ByteString
  deriving newtype (Eq, Ord, Show, Read, Semigroup, Monoid, IsString, IsList, NFData)
  deriving newtype (Packed, Sequence Word8)
  deriving stock (Data, Generic)

toShort :: ByteString -> ShortByteString
toShort = ShortByteString . Packed.copy

fromShort :: ShortByteString -> ByteString
fromShort (ShortByteString bytes) = bytes

-- | Takes the function to blame.
nonEmpty :: String -> ShortByteString -> ShortByteString
nonEmpty caller bytes
  | Packed.null bytes = errorWithoutStackTrace $
      "Data.ByteString.Short." ++ caller ++ ": empty ShortByteString"
  | otherwise = bytes

badIndex :: ShortByteString -> Int -> a
badIndex bytes position =
  errorWithoutStackTrace . concat $
    [ "Data.ByteString.Short.index: error in array index: ", show position
    , " not in range [0..", show (Packed.size bytes), "]"
    ]
