{-# LANGUAGE DerivingStrategies #-}
{-# LANGUAGE TypeFamilies #-}

-- | The strict @ByteString@, and what does not depend on whether it holds bytes or characters.
module Dicta.ByteString where

import Control.DeepSeq (NFData (..), rwhnf)
import Data.Data (Data (..), mkNoRepType)
import Data.String (IsString (..))
import Data.Word (Word8)
import Dicta.Exception.Catch (onException)
import Dicta.Handle (hClose, stdin, stdout)
import Dicta.IO (withRawFile)
import Dicta.IOError
import Dicta.ListData (listType, onlyConstructor)
import Dicta.Packed (Packed, Sequence)
import Dicta.Packed qualified as Packed
import Dicta.Packed.Slice
import Dicta.Packed.Strict
import Dicta.Prim.Bytes
import Dicta.Prim.Handle qualified as Raw
import GHC.IsList (IsList (..))
import Prelude hiding (appendFile, getContents, getLine, putStr, putStrLn, readFile, writeFile)

newtype ByteString = ByteString (Strict Octets)
  deriving newtype (Eq, Ord, Semigroup, Monoid, Packed, Sequence Word8, Sequence Char)

fromSlice :: Slice -> ByteString
fromSlice = ByteString . Strict

toSlice :: ByteString -> Slice
toSlice (ByteString (Strict slice)) = slice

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
  toConstr _ = onlyConstructor (listType "Data.ByteString.ByteString" "pack")
  dataTypeOf _ = mkNoRepType "Data.ByteString.ByteString"

instance NFData ByteString where
  rnf = rwhnf

-- | It allocates nothing, so it is as quick as an array.
index :: forall e. Codec Octets e => ByteString -> Int -> e
index bytes position
  | 0 <= position, position < byteLength (toSlice bytes) =
      elementAt @Octets (toSlice bytes) position
  | otherwise = badIndex bytes position

badIndex :: ByteString -> Int -> a
badIndex bytes position
  | position < 0 = error ("Data.ByteString.index: negative index: " ++ show position)
  | otherwise =
      error . concat $
        ["Data.ByteString.index: index too large: ", show position, ", length = ", show size]
  where
    size = Packed.size bytes

count :: forall e t n. (Codec Octets e, Packed t, Num n) => e -> t -> n
count x = fromIntegral . sum . map (countSlice (encodeElement @Octets x)) . Packed.toSlices

breakSubstring :: ByteString -> ByteString -> (ByteString, ByteString)
breakSubstring = Packed.breakAt

sort :: ByteString -> ByteString
sort = fromSlice . sortBytes . toSlice

-- * Input and output

getLine, getContents :: IO ByteString
getLine = hGetLine stdin
getContents = hGetContents stdin

hGetLine, hGetContents :: Handle -> IO ByteString
hGetLine (Handle raw) = fromSlice <$> readLineBytes raw
hGetContents handle@(Handle raw) = (fromSlice <$> readAllBytes raw) `onException` hClose handle

hGet, hGetSome, hGetNonBlocking :: Handle -> Int -> IO ByteString
hGet = readBetween "hGet" maxBound
hGetSome = readBetween "hGetSome" 1
hGetNonBlocking = readBetween "hGetNonBlocking" 0

readBetween :: String -> Int -> Handle -> Int -> IO ByteString
readBetween operation least handle@(Handle raw) most
  | most > 0 = fromSlice <$> readBytes raw least most
  | most == 0 = pure mempty
  | otherwise = ioError (badSize operation handle most)

badSize :: String -> Handle -> Int -> IOError
badSize operation handle size = IOError (Just handle) IllegalOperation location "" Nothing Nothing
  where
    location = operation ++ ": illegal ByteString size " ++ showsPrec 9 size ""

readFile :: FilePath -> IO ByteString
readFile path = withRawFile "withBinaryFile" path Raw.ReadMode (fmap fromSlice . readAllBytes)

-- The rest serve the lazy type too.

hPut, hPutStrLn :: Packed t => Handle -> t -> IO ()
hPut (Handle raw) = mapM_ (writeBytes raw) . Packed.toSlices
hPutStrLn handle@(Handle raw) bytes = hPut handle bytes >> writeBytes raw (oneByte 10)

hPutNonBlocking :: Packed t => Handle -> t -> IO t
hPutNonBlocking handle bytes = mempty <$ hPut handle bytes

putStr, putStrLn :: Packed t => t -> IO ()
putStr = hPut stdout
putStrLn = hPutStrLn stdout

writeFile, appendFile :: Packed t => FilePath -> t -> IO ()
writeFile = writeInMode Raw.WriteMode
appendFile = writeInMode Raw.AppendMode

writeInMode :: Packed t => Raw.IOMode -> FilePath -> t -> IO ()
writeInMode mode path bytes = withRawFile "withBinaryFile" path mode ((`hPut` bytes) . Handle)
