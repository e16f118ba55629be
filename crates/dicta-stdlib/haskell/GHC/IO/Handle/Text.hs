-- | Reading and writing text on handles.
module GHC.IO.Handle.Text (module System.IO) where

import System.IO
  (hGetChar, hGetContents, hGetContents', hGetLine, hPutChar, hPutStr, hPutStrLn, hWaitForInput)
