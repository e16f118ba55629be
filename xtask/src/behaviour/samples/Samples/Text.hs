-- | Samples of packed text and bytes. The lazy ones have several chunks.
module Samples.Text (padded) where

import Data.ByteString.Builder qualified as Bytes
import Data.ByteString.Builder.Prim qualified as Prim
import Data.ByteString.Char8 qualified as Bytes
import Data.ByteString.Lazy qualified as LazyBytes
import Data.ByteString.Short qualified as Short
import Data.String (IsString (..))
import Data.Text qualified as Text
import Data.Text.Encoding qualified as Text
import Data.Text.Encoding.Error (UnicodeException (..))
import Data.Text.Lazy qualified as LazyText
import Data.Text.Lazy.Builder qualified as Text
import Data.Text.Lazy.Builder.RealFloat (FPFormat)
import Sample
import Samples.Base ()

-- | Long enough for any sample of an offset.
padded :: (IsString t, Semigroup t) => t -> t
padded text = fromString "0123456789" <> text

instance Sample Text.Text where
  sample = Text.drop 1 . Text.pack . ('\955' :) <$> sample

instance Sample LazyText.Text where
  sample = LazyText.fromChunks <$> sample

instance Sample Text.Builder where
  sample = Text.fromLazyText <$> sample

instance Sample Bytes.ByteString where
  sample = Bytes.drop 1 . Bytes.pack . ('x' :) <$> sample

instance Sample LazyBytes.ByteString where
  sample = LazyBytes.fromChunks <$> sample

instance Sample Bytes.Builder where
  sample = Bytes.lazyByteString <$> sample
  observe = observe . Bytes.toLazyByteString

instance Sample Short.ShortByteString where
  sample = Short.toShort <$> sample

instance Sample a => Sample (Prim.FixedPrim a) where
  sample = (Prim.>$< Prim.word8) <$> sample
  observe = observe . Prim.primFixed

instance Sample a => Sample (Prim.BoundedPrim a) where
  sample = (Prim.>$< Prim.intDec) <$> sample
  observe = observe . Prim.primBounded

instance Sample Bytes.FloatFormat where
  sample = pick [Bytes.standard <$> below 5, pure Bytes.scientific, pure Bytes.generic]
  observe = observe . Bytes.formatDouble

instance Sample FPFormat where
  sample = toEnum <$> below 3

-- | Its text names a step of the implementation.
instance Sample UnicodeException where
  sample = DecodeError "" <$> sample
  observe (DecodeError _ byte) = labelled "DecodeError" byte

instance Sample Text.Decoding where
  sample = Text.streamDecodeUtf8 <$> sample
  observe (Text.Some text rest _) = observe (text, rest)
