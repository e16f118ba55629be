{-# LANGUAGE NoImplicitPrelude, PatternSynonyms #-}

-- | The exceptions that the evaluator and the basic functions raise.
module Dicta.Exception.Standard (module Dicta.Exception.Standard, ErrorCall (.., ErrorCall)) where

import Dicta.Base
import Dicta.Exception
import Dicta.Show
import Dicta.Typeable

-- * Calls of error

-- | A message, and where it came from.
data ErrorCall = ErrorCallWithLocation String String

pattern ErrorCall :: String -> ErrorCall
pattern ErrorCall message <- ErrorCallWithLocation message _
  where
    ErrorCall = errorCall

{-# COMPLETE ErrorCall #-}

errorCall :: String -> ErrorCall
errorCall message = ErrorCallWithLocation message ""

instance Eq ErrorCall where
  one == other = compare one other == EQ

instance Ord ErrorCall where
  compare = comparing (\(ErrorCallWithLocation message location) -> (message, location))

instance Show ErrorCall where
  showsPrec _ (ErrorCallWithLocation message location) = showString (withLocation message location)

instance Exception ErrorCall

withLocation :: String -> String -> String
withLocation message location = message ++ if location == "" then "" else '\n' : location

-- * Arithmetic

data ArithException
  = Overflow | Underflow | LossOfPrecision | DivideByZero | Denormal | RatioZeroDenominator
  deriving (Eq, Ord)

instance Show ArithException where
  show Overflow = "arithmetic overflow"
  show Underflow = "arithmetic underflow"
  show LossOfPrecision = "loss of precision"
  show DivideByZero = "divide by zero"
  show Denormal = "denormal"
  show RatioZeroDenominator = "Ratio has zero denominator"

instance Exception ArithException

-- * Incomplete definitions

newtype PatternMatchFail = PatternMatchFail String

instance Show PatternMatchFail where
  show (PatternMatchFail message) = message

instance Exception PatternMatchFail

newtype RecSelError = RecSelError String

instance Show RecSelError where
  show (RecSelError message) = message

instance Exception RecSelError

newtype RecConError = RecConError String

instance Show RecConError where
  show (RecConError message) = message

instance Exception RecConError

newtype RecUpdError = RecUpdError String

instance Show RecUpdError where
  show (RecUpdError message) = message

instance Exception RecUpdError

newtype NoMethodError = NoMethodError String

instance Show NoMethodError where
  show (NoMethodError message) = message

instance Exception NoMethodError

data NonTermination = NonTermination

instance Show NonTermination where
  show NonTermination = "<<loop>>"

instance Exception NonTermination

-- * Exceptions from outside the computation

data BlockedIndefinitelyOnMVar = BlockedIndefinitelyOnMVar

instance Show BlockedIndefinitelyOnMVar where
  show BlockedIndefinitelyOnMVar = "thread blocked indefinitely in an MVar operation"

instance Exception BlockedIndefinitelyOnMVar

data BlockedIndefinitelyOnSTM = BlockedIndefinitelyOnSTM

instance Show BlockedIndefinitelyOnSTM where
  show BlockedIndefinitelyOnSTM = "thread blocked indefinitely in an STM transaction"

instance Exception BlockedIndefinitelyOnSTM

data SomeAsyncException = forall e. Exception e => SomeAsyncException e

instance Show SomeAsyncException where
  showsPrec context (SomeAsyncException e) = showsPrec context e

instance Exception SomeAsyncException

asyncExceptionToException :: Exception e => e -> SomeException
asyncExceptionToException e = toException (SomeAsyncException e)

asyncExceptionFromException :: Exception e => SomeException -> Maybe e
asyncExceptionFromException thrown = case fromException thrown of
  Just (SomeAsyncException e) -> cast e
  Nothing -> Nothing

data AsyncException = StackOverflow | HeapOverflow | ThreadKilled | UserInterrupt
  deriving (Eq, Ord)

instance Show AsyncException where
  show StackOverflow = "stack overflow"
  show HeapOverflow = "heap overflow"
  show ThreadKilled = "thread killed"
  show UserInterrupt = "user interrupt"

instance Exception AsyncException where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

data AllocationLimitExceeded = AllocationLimitExceeded

instance Show AllocationLimitExceeded where
  show AllocationLimitExceeded = "allocation limit exceeded"

instance Exception AllocationLimitExceeded where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException
