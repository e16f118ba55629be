{-# LANGUAGE DerivingStrategies #-}
{-# LANGUAGE TypeFamilies #-}

-- | The type of builders of bytes.
module Dicta.ByteString.Builder where

import Data.String (IsString (..))
import Data.Word (Word8)
import Dicta.ByteString.Lazy qualified as Lazy
import Dicta.Packed (pack, unpack)
import Dicta.Packed.Builder
import Dicta.Packed.Lazy (Lazy)
import Dicta.Packed.Slice (Utf8)
import GHC.IsList (IsList (..))

newtype Builder = Builder Pieces
  deriving newtype (Semigroup, Monoid)

instance IsString Builder where
  fromString = stringUtf8

instance Show Builder where
  showsPrec context = showsPrec context . toLazyByteString

instance IsList Builder where
  type Item Builder = Word8
  fromList = lazyByteString . pack
  toList = unpack . toLazyByteString

toLazyByteString :: Builder -> Lazy.ByteString
toLazyByteString (Builder pieces) = assemble pieces

lazyByteString :: Lazy.ByteString -> Builder
lazyByteString = Builder . piecesOf

stringUtf8 :: String -> Builder
stringUtf8 = Builder . piecesOf . pack @Char @(Lazy Utf8)
