-- | Mutable arrays in the 'IO' monad, without the classes of the @array@ package.
module GHC.IOArray (IOArray (..), module GHC.IOArray) where

import Dicta.Array.Mutable
import Dicta.Ix (Ix)

newIOArray :: Ix i => (i, i) -> e -> IO (IOArray i e)
newIOArray = newArray

boundsIOArray :: IOArray i e -> (i, i)
boundsIOArray = fst . extent

readIOArray :: Ix i => IOArray i e -> i -> IO e
readIOArray = readArray

writeIOArray :: Ix i => IOArray i e -> i -> e -> IO ()
writeIOArray = writeArray

unsafeReadIOArray :: IOArray i e -> Int -> IO e
unsafeReadIOArray = fetch

unsafeWriteIOArray :: IOArray i e -> Int -> e -> IO ()
unsafeWriteIOArray = store
