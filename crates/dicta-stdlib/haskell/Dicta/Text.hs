{-# LANGUAGE DerivingStrategies #-}
{-# LANGUAGE TypeFamilies #-}

-- | The strict @Text@, which is a slice of valid UTF-8.
module Dicta.Text where

import Control.DeepSeq (NFData (..), rwhnf)
import Data.Data (Data (..))
import Data.String (IsString (..))
import Dicta.ListData
import Dicta.Packed (Packed, Sequence)
import Dicta.Packed qualified as Packed
import Dicta.Packed.Slice
import Dicta.Packed.Strict
import Dicta.Prim.Bytes
import GHC.IsList (IsList (..))
import Text.Printf (PrintfArg (..), formatString)

newtype Text = Text (Strict Utf8)
  deriving newtype (Eq, Ord, Semigroup, Monoid, Packed, Sequence Char)

fromSlice :: Slice -> Text
fromSlice = Text . Strict

toSlice :: Text -> Slice
toSlice (Text (Strict slice)) = slice

instance Show Text where
  showsPrec context = showsPrec context . toList

instance Read Text where
  readsPrec context input = [(fromString text, rest) | (text, rest) <- readsPrec context input]

instance IsString Text where
  fromString = Packed.pack

instance IsList Text where
  type Item Text = Char
  fromList = Packed.pack
  toList = Packed.unpack

instance Data Text where
  gfoldl apply start text = start fromList `apply` toList text
  gunfold apply start _ = apply (start fromList)
  toConstr = listConstructor
  dataTypeOf _ = listType "Data.Text.Text" "pack"

instance NFData Text where
  rnf = rwhnf

instance PrintfArg Text where
  formatArg = formatString . toList
