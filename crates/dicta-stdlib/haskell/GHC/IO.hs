-- | The everyday names of GHC's own module for actions.
module GHC.IO (module All) where

import Control.Exception as All
  ( MaskingState (..), bracket, catch, evaluate, finally, getMaskingState, interruptible, mask
  , mask_, onException, throwIO, uninterruptibleMask, uninterruptibleMask_
  )
import Control.Monad.ST as All (stToIO)
import Control.Monad.ST.Unsafe as All (unsafeIOToST, unsafeSTToIO)
import Prelude as All (FilePath, IO)
import System.IO.Unsafe as All (unsafeDupablePerformIO, unsafeInterleaveIO, unsafePerformIO)
