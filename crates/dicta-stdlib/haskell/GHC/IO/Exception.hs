-- | The exceptions of input, output and threads, with the parts of an 'IOException'.
module GHC.IO.Exception (module All) where

import Control.Exception as All
  ( AllocationLimitExceeded (..), ArrayException (..), AssertionFailed (..), AsyncException (..)
  , BlockedIndefinitelyOnMVar (..), BlockedIndefinitelyOnSTM (..), CompactionFailed (..)
  , Deadlock (..), SomeAsyncException (..), asyncExceptionFromException, asyncExceptionToException
  )
import Dicta.Exit as All (ExitCode (..))
import Dicta.IOError as All
  ( IOError, IOErrorType (..)
  , IOException (ioe_description, ioe_filename, ioe_handle, ioe_location, ioe_type)
  , ioError, userError
  )
import Dicta.ST as All (FixIOException (..))
