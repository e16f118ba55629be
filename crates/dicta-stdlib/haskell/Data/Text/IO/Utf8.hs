-- | Reading and writing strict @Text@ as UTF-8, whatever the encoding of the handle.
module Data.Text.IO.Utf8 (module Data.Text.IO.Utf8) where

import Control.Monad ((<$!>))
import Data.ByteString.Char8 qualified as Bytes
import Data.Text (Text)
import Data.Text.Encoding (decodeUtf8, encodeUtf8)
import Prelude (FilePath, IO, (.), (>>=))
import System.IO (Handle, stdin, stdout)

hGetLine, hGetContents :: Handle -> IO Text
hGetLine handle = decodeUtf8 <$!> Bytes.hGetLine handle
hGetContents handle = decodeUtf8 <$!> Bytes.hGetContents handle

getLine, getContents :: IO Text
getLine = hGetLine stdin
getContents = hGetContents stdin

readFile :: FilePath -> IO Text
readFile path = decodeUtf8 <$!> Bytes.readFile path

hPutStr, hPutStrLn :: Handle -> Text -> IO ()
hPutStr handle = Bytes.hPutStr handle . encodeUtf8
hPutStrLn handle = Bytes.hPutStrLn handle . encodeUtf8

putStr, putStrLn :: Text -> IO ()
putStr = hPutStr stdout
putStrLn = hPutStrLn stdout

writeFile, appendFile :: FilePath -> Text -> IO ()
writeFile path = Bytes.writeFile path . encodeUtf8
appendFile path = Bytes.appendFile path . encodeUtf8

interact :: (Text -> Text) -> IO ()
interact respond = getContents >>= putStr . respond
