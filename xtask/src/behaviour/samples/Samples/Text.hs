-- | Samples of packed text and bytes. The lazy ones have several chunks.
module Samples.Text () where

import Data.ByteString.Builder qualified as Bytes
import Data.ByteString.Builder.Prim qualified as Prim
import Data.ByteString.Char8 qualified as Bytes
import Data.ByteString.Lazy qualified as LazyBytes
import Data.ByteString.Short qualified as Short
import Data.Text qualified as Text
import Data.Text.Lazy qualified as LazyText
import Data.Text.Lazy.Builder qualified as Text
import Sample
import Samples.Base ()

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
