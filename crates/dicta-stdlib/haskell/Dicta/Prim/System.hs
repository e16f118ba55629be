{-# LANGUAGE NoImplicitPrelude #-}

-- | The running program's surroundings.
module Dicta.Prim.System where

import Dicta.Prim
import Dicta.Prim.Handle
import Dicta.Prim.Mutable

-- | The program's name followed by its arguments. It may be written, as @withArgs@ does.
commandLine :: Ref [[Char]]
commandLine = unsafePerformIO (bindIO initialCommandLine newRef)

-- | The environment variables. Writing them affects only this program.
environment :: Ref [([Char], [Char])]
environment = unsafePerformIO (bindIO initialEnvironment newRef)

foreign import prim initialCommandLine :: IO [[Char]]
foreign import prim initialEnvironment :: IO [([Char], [Char])]

-- | The path of the file that is running, if the host knows it.
foreign import prim executableOrEmpty :: IO [Char]

foreign import prim processorNanoseconds :: IO Int

-- | Since some fixed moment. It never goes back.
foreign import prim monotonicNanoseconds :: IO Int

-- | Since the start of 1970, in UTC.
foreign import prim calendarNanoseconds :: IO Int

-- | 64 bits that differ at each call and in each run. They are good for a seed, not for a key.
foreign import prim entropy :: IO Word

-- The operating system and the processor, as Rust names them.
foreign import prim systemName :: [Char]
foreign import prim processorName :: [Char]

foreign import prim collectGarbage :: IO ()

-- | Flushes every handle and ends the program with this status, or by this signal if it is
-- negative. No handler runs.
foreign import prim exitProgram :: Int -> IO a

-- | Writes a line to standard error, once all of it is evaluated.
traceLine :: [Char] -> IO ()
traceLine text =
  thenIO (writeString standardError (evaluated text)) (writeChar standardError '\n')
