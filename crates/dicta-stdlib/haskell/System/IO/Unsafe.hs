-- | Performing actions from pure code.
module System.IO.Unsafe
  ( unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO, unsafeFixIO
  ) where

import Dicta.Prim
import Dicta.ST (fixIO)

-- No two threads ever evaluate one thunk, so these two need not differ from their relatives.

unsafeDupablePerformIO :: IO a -> a
unsafeDupablePerformIO = unsafePerformIO

unsafeFixIO :: (a -> IO a) -> IO a
unsafeFixIO = fixIO
