{-# LANGUAGE DerivingStrategies #-}
{-# LANGUAGE TypeFamilies #-}

-- | The lazy @ByteString@, and what does not depend on whether it holds bytes or characters.
module Dicta.ByteString.Lazy where

import Control.DeepSeq (NFData (..))
import Data.Data (Data (..), mkNoRepType)
import Data.Int (Int64)
import Data.String (IsString (..))
import Data.Word (Word8)
import Dicta.ByteString qualified as Strict
import Dicta.Handle (hClose, stdin)
import Dicta.IO (onBehalfOf)
import Dicta.IOError
import Dicta.ListData (listType, onlyConstructor)
import Dicta.Packed (Packed, Sequence)
import Dicta.Packed qualified as Packed
import Dicta.Packed.Lazy
import Dicta.Packed.Slice
import Dicta.Prim (unsafeInterleaveIO)
import Dicta.Prim.Bytes
import Dicta.Prim.Handle qualified as Raw
import GHC.IsList (IsList (..))
import Prelude hiding (getContents, readFile)

newtype ByteString = ByteString (Lazy Octets)
  deriving newtype (Eq, Ord, Semigroup, Monoid, Packed, Sequence Word8, Sequence Char)

instance Show ByteString where
  showsPrec context = showsPrec context . Packed.unpack @Char

instance Read ByteString where
  readsPrec context input = [(fromString text, rest) | (text, rest) <- readsPrec context input]

instance IsString ByteString where
  fromString = Packed.pack

instance IsList ByteString where
  type Item ByteString = Word8
  fromList = Packed.pack
  toList = Packed.unpack

instance Data ByteString where
  gfoldl apply start bytes = start fromList `apply` toList bytes
  gunfold apply start _ = apply (start fromList)
  toConstr _ = onlyConstructor (listType "Data.ByteString.Lazy.ByteString" "pack")
  dataTypeOf _ = mkNoRepType "Data.ByteString.Lazy.ByteString"

instance NFData ByteString where
  rnf = foldr seq () . Packed.toSlices

fromChunks :: [Strict.ByteString] -> ByteString
fromChunks = Packed.fromSlices . map Strict.toSlice

toChunks :: ByteString -> [Strict.ByteString]
toChunks = map Strict.fromSlice . Packed.toSlices

fromStrict :: Strict.ByteString -> ByteString
fromStrict bytes = fromChunks [bytes]

toStrict :: ByteString -> Strict.ByteString
toStrict = Packed.fromSlices . Packed.toSlices

index :: Sequence e ByteString => ByteString -> Int64 -> e
index = Packed.indexOr $ \bytes position ->
  error . ("Data.ByteString.Lazy.index: " ++) $
    if position < 0
      then "negative index: " ++ show position
      else "index too large: " ++ show (position - Packed.length bytes)

-- | Joins a short first chunk with the new element, so that repeated use makes no tiny chunks.
cons' :: Sequence e ByteString => e -> ByteString -> ByteString
cons' x bytes = case Packed.toSlices (Packed.cons x bytes) of
  new : first : rest | byteLength first < 16 -> Packed.fromSlices (appendSlices new first : rest)
  slices -> Packed.fromSlices slices

-- * Input

getContents :: IO ByteString
getContents = hGetContents stdin

hGetContents :: Handle -> IO ByteString
hGetContents handle@(Handle raw) = Packed.fromSlices <$> rest
  where
    rest = unsafeInterleaveIO $ do
      chunk <- readBytes raw 1 chunkSize
      if isEmpty chunk then [] <$ hClose handle else (chunk :) <$> rest

readFile :: FilePath -> IO ByteString
readFile path = do
  raw <- onBehalfOf "openBinaryFile" (Raw.openHandle path Raw.ReadMode)
  hGetContents (Handle raw)

hGet, hGetNonBlocking :: Handle -> Int -> IO ByteString
hGet handle size = fromStrict <$> Strict.hGet handle size
hGetNonBlocking handle size = fromStrict <$> Strict.hGetNonBlocking handle size
