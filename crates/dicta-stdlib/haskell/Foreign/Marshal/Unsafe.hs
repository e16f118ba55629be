-- | The Report's way out of 'IO'.
module Foreign.Marshal.Unsafe (unsafeLocalState) where

import System.IO.Unsafe (unsafeDupablePerformIO)

unsafeLocalState :: IO a -> a
unsafeLocalState = unsafeDupablePerformIO
