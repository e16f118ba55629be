{-# LANGUAGE NoImplicitPrelude #-}

-- | Catching, which is where the evaluator's faults become exceptions.
module Dicta.Exception.Catch (catch, catchOwn, try, onException) where

import Dicta.Base
import Dicta.Exception
import Dicta.Exception.Standard
import Dicta.IOError hiding (Interrupted)
import Dicta.Prim.Fault
import Dicta.Prim.Thread (currentThread, raiseInThread)
import Dicta.Show (prettyCallStack)

catch :: Exception e => IO a -> (e -> IO a) -> IO a
catch action handler =
  catchIO action (\fault -> maybe (raiseIO fault) handler (fromException (asException fault)))

-- | Lets an exception from another thread pass, whatever its type.
catchOwn :: Exception e => IO a -> (e -> IO a) -> IO a
catchOwn action handler = catchIO action $ \fault ->
  wasInterrupted `bindIO` \outside ->
    if outside
      then currentThread `bindIO` (`raiseInThread` fault) `thenIO` raiseIO fault
      else maybe (raiseIO fault) handler (fromException (asException fault))

try :: Exception e => IO a -> IO (Either e a)
try action = (action `bindIO` (returnIO . Right)) `catch` (returnIO . Left)

onException :: IO a -> IO b -> IO a
onException action cleanUp = catchIO action (\fault -> cleanUp `thenIO` raiseIO fault)

asException :: Fault -> SomeException
asException fault = case fault of
  Thrown exception -> unsafeCoerce exception
  ErrorCalled message stack ->
    toException (ErrorCallWithLocation message (prettyCallStack stack))
  DividedByZero -> toException DivideByZero
  Overflowed -> toException Overflow
  Underflowed -> toException Underflow
  ZeroDenominator -> toException RatioZeroDenominator
  MatchFailed message -> toException (PatternMatchFail message)
  SelectorFailed message -> toException (RecSelError message)
  FieldMissing message -> toException (RecConError message)
  UpdateFailed message -> toException (RecUpdError message)
  MethodMissing message -> toException (NoMethodError message)
  Looped -> toException NonTermination
  StackExhausted -> toException StackOverflow
  HeapExhausted -> toException HeapOverflow
  Interrupted -> toException UserInterrupt
  AbandonedOnMVar -> toException BlockedIndefinitelyOnMVar
  AbandonedInTransaction -> toException BlockedIndefinitelyOnSTM
  AllowanceSpent -> toException AllocationLimitExceeded
  IOFailed failure operation description code name handles ->
    toException
      IOError
        { ioe_handle = case handles of { [] -> Nothing; raw : _ -> Just (Handle raw) }
        , ioe_type = asErrorType failure
        , ioe_location = operation
        , ioe_description = description
        , ioe_errno = if code == 0 then Nothing else Just code
        , ioe_filename = Just name
        }

asErrorType :: IOFailure -> IOErrorType
asErrorType failure = case failure of
  FailedAlreadyExists -> AlreadyExists
  FailedNoSuchThing -> NoSuchThing
  FailedResourceBusy -> ResourceBusy
  FailedResourceExhausted -> ResourceExhausted
  FailedEndOfFile -> EOF
  FailedIllegalOperation -> IllegalOperation
  FailedPermissionDenied -> PermissionDenied
  FailedInvalidArgument -> InvalidArgument
  FailedInappropriateType -> InappropriateType
  FailedResourceVanished -> ResourceVanished
  FailedUnsatisfiedConstraints -> UnsatisfiedConstraints
  FailedUnsupportedOperation -> UnsupportedOperation
  FailedOtherwise -> OtherError
