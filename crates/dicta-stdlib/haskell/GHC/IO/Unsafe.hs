-- | Performing actions from pure code.
module GHC.IO.Unsafe
  ( unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO, unsafeDupableInterleaveIO
  , noDuplicate
  ) where

import System.IO.Unsafe

unsafeDupableInterleaveIO :: IO a -> IO a
unsafeDupableInterleaveIO = unsafeInterleaveIO

-- | No two threads ever evaluate one thunk.
noDuplicate :: IO ()
noDuplicate = pure ()
