-- | Reading and writing @Text@, strict or lazy. The evaluator does the work, unless the handle has
-- an unusual encoding or translates line endings.
module Dicta.Text.IO where

import Dicta.Handle qualified as String
import Dicta.IO (onBehalfOf, withTextFile)
import Dicta.IOError
import Dicta.Packed (Sequence)
import Dicta.Packed qualified as Packed
import Dicta.Packed.Slice
import Dicta.Prim (unsafeInterleaveIO)
import Dicta.Prim.Bytes
import Dicta.Prim.Handle qualified as Raw
import Prelude hiding (appendFile, putStr, putStrLn, writeFile)

reading :: Sequence Char t => (Raw.Handle -> IO [Slice]) -> (Handle -> IO String) -> Handle -> IO t
reading direct translated handle =
  String.unlessTranslated handle (fmap Packed.fromSlices . direct) $
    Packed.pack <$> translated handle

hGetLine, hGetAll, hGetLazily, hGetChunk :: Sequence Char t => Handle -> IO t
hGetLine = reading (fmap pure . readLineText) String.hGetLine
hGetAll = reading (fmap pure . readAllText) String.hGetContents
hGetLazily = reading (\raw -> Raw.semiCloseHandle raw >> rest raw) String.hGetContents
  where
    rest raw = unsafeInterleaveIO $ do
      chunk <- readChunkText raw
      if isEmpty chunk then pure [] else (chunk :) <$> rest raw
hGetChunk handle = do
  ended <- onBehalfOf "hGetChunk" (String.hIsEOF handle)
  if ended then pure mempty else reading (fmap pure . readChunkText) oneCharacter handle
  where
    oneCharacter = fmap pure . String.hGetChar

hPutStr, hPutStrLn :: Sequence Char t => Handle -> t -> IO ()
hPutStr handle text =
  String.unlessTranslated
    handle
    (\raw -> mapM_ (writeText raw) (Packed.toSlices text))
    (String.hPutStr handle (Packed.unpack text))
hPutStrLn handle text = hPutStr handle text >> String.hPutStr handle "\n"

putStr, putStrLn :: Sequence Char t => t -> IO ()
putStr = hPutStr String.stdout
putStrLn = hPutStrLn String.stdout

writeFile, appendFile :: Sequence Char t => FilePath -> t -> IO ()
writeFile path text = withTextFile path Raw.WriteMode (`hPutStr` text)
appendFile path text = withTextFile path Raw.AppendMode (`hPutStr` text)

openForReading :: FilePath -> IO Handle
openForReading path = String.openText path Raw.ReadMode
