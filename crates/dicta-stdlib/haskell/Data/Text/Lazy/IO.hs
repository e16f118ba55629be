-- | Reading and writing lazy @Text@.
module Data.Text.Lazy.IO (module Data.Text.Lazy.IO) where

import Dicta.Handle (stdin)
import Dicta.IOError (Handle)
import Dicta.Text.IO qualified as Shared
import Dicta.Text.Lazy (Text)
import Prelude (FilePath, IO, (.), (>>=))

hGetLine, hGetContents :: Handle -> IO Text
hGetLine = Shared.hGetLine
hGetContents = Shared.hGetLazily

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
