{-# LANGUAGE DerivingStrategies #-}

-- | Making a long @Text@ from many short pieces, in linear time.
module Data.Text.Lazy.Builder
  ( Builder, LazyTextBuilder, toLazyText, toLazyTextWith
  , singleton, fromText, fromLazyText, fromString, flush
  ) where

import Data.Ord (comparing)
import Data.String qualified as String
import Dicta.Packed (pack)
import Dicta.Packed.Builder
import Dicta.Packed.Slice
import Dicta.Text qualified as Strict
import Dicta.Text.Lazy (Text)

newtype Builder = Builder Pieces
  deriving newtype (Semigroup, Monoid)

type LazyTextBuilder = Builder

instance Eq Builder where
  one == other = toLazyText one == toLazyText other

instance Ord Builder where
  compare = comparing toLazyText

instance Show Builder where
  showsPrec context = showsPrec context . toLazyText

instance String.IsString Builder where
  fromString = fromString

toLazyText :: Builder -> Text
toLazyText (Builder pieces) = assemble pieces

-- | The size is a hint for a buffer, and there is none.
toLazyTextWith :: Int -> Builder -> Text
toLazyTextWith _ = toLazyText

singleton :: Char -> Builder
singleton = Builder . piece . encodeElement @Utf8

fromText :: Strict.Text -> Builder
fromText = Builder . piecesOf

fromLazyText :: Text -> Builder
fromLazyText = Builder . piecesOf

fromString :: String -> Builder
fromString = fromLazyText . pack

-- | Ends a chunk, so that what has been built can be used before the rest is evaluated.
flush :: Builder
flush = Builder (piece noBytes)
