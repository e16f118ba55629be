{-# LANGUAGE ImplicitParams #-}
{-# LANGUAGE PatternSynonyms #-}

-- | The exceptions of input, output and threads, with the parts of an 'IOException'.
module GHC.IO.Exception
  ( module All
  , IOException
      (IOError, ioe_handle, ioe_type, ioe_location, ioe_description, ioe_errno, ioe_filename)
  , ioException, unsupportedOperation, assertError
  , allocationLimitExceeded, blockedIndefinitelyOnMVar, blockedIndefinitelyOnSTM, heapOverflow
  , stackOverflow, cannotCompactFunction, cannotCompactMutable, cannotCompactPinned
  ) where

import Control.Exception (IOException, SomeException, assert, throwIO, toException)
import Control.Exception as All
  ( AllocationLimitExceeded (..), ArrayException (..), AssertionFailed (..), AsyncException (..)
  , BlockedIndefinitelyOnMVar (..), BlockedIndefinitelyOnSTM (..), CompactionFailed (..)
  , Deadlock (..), SomeAsyncException (..), asyncExceptionFromException, asyncExceptionToException
  )
import Dicta.Exit as All (ExitCode (..))
import Dicta.IOError (plainIOError)
import Dicta.IOError as All (IOError, IOErrorType (..), ioError, userError)
import Dicta.IOError.Fields
import Dicta.ST as All (FixIOException (..))
import GHC.Stack (CallStack, HasCallStack, withFrozenCallStack)

ioException :: HasCallStack => IOException -> IO a
ioException = throwIO

unsupportedOperation :: IOError
unsupportedOperation = plainIOError UnsupportedOperation "" "Operation is not supported"

assertError :: (?callStack :: CallStack) => Bool -> a -> a
assertError = withFrozenCallStack assert

allocationLimitExceeded, blockedIndefinitelyOnMVar, blockedIndefinitelyOnSTM :: SomeException
allocationLimitExceeded = toException AllocationLimitExceeded
blockedIndefinitelyOnMVar = toException BlockedIndefinitelyOnMVar
blockedIndefinitelyOnSTM = toException BlockedIndefinitelyOnSTM

heapOverflow, stackOverflow :: SomeException
heapOverflow = toException HeapOverflow
stackOverflow = toException StackOverflow

cannotCompactFunction, cannotCompactMutable, cannotCompactPinned :: SomeException
cannotCompactFunction = toException (CompactionFailed "cannot compact functions")
cannotCompactMutable = toException (CompactionFailed "cannot compact mutable objects")
cannotCompactPinned = toException (CompactionFailed "cannot compact pinned objects")
