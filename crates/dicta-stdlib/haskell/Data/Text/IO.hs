-- | Reading and writing strict @Text@.
module Data.Text.IO (module Data.Text.IO) where

import Dicta.Handle (stdin)
import Dicta.IOError (Handle)
import Dicta.Text (Text)
import Dicta.Text.IO qualified as Shared
import Prelude (FilePath, IO, (.), (>>=))

hGetLine, hGetContents, hGetChunk :: Handle -> IO Text
hGetLine = Shared.hGetLine
hGetContents = Shared.hGetAll
hGetChunk = Shared.hGetChunk

getLine, getContents :: IO Text
getLine = hGetLine stdin
getContents = hGetContents stdin

readFile :: FilePath -> IO Text
readFile path = Shared.openForReading path >>= hGetContents

hPutStr, hPutStrLn :: Handle -> Text -> IO ()
hPutStr = Shared.hPutStr
hPutStrLn = Shared.hPutStrLn

putStr, putStrLn :: Text -> IO ()
putStr = Shared.putStr
putStrLn = Shared.putStrLn

writeFile, appendFile :: FilePath -> Text -> IO ()
writeFile = Shared.writeFile
appendFile = Shared.appendFile

interact :: (Text -> Text) -> IO ()
interact respond = getContents >>= putStr . respond
