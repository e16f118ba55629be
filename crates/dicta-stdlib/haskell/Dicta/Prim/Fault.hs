{-# LANGUAGE NoImplicitPrelude #-}

-- | Raising and catching, below the @Exception@ class.
--
-- The evaluator builds these values by the position of their constructors, so keep the order.
module Dicta.Prim.Fault where

import Dicta.Builtin (TYPE)
import Dicta.Prim
import Dicta.Prim.Handle (Handle)

-- | What travels from 'raise' to 'catchIO'. The library turns each case into an exception.
data Fault
  = -- | A @SomeException@, coerced.
    Thrown Any
  | -- | A call of @error@: its message, and its call stack, which may be empty.
    ErrorCalled [Char] CallStack
  | DividedByZero
  | Overflowed
  | Underflowed
  | ZeroDenominator
  | -- | This and the next four carry a whole message, with its source position.
    MatchFailed [Char]
  | SelectorFailed [Char]
  | FieldMissing [Char]
  | UpdateFailed [Char]
  | MethodMissing [Char]
  | -- | A value depends on itself.
    Looped
  | StackExhausted
  | HeapExhausted
  | -- | The kind of failure, the operation (@hGetLine@), a description that may be empty, the
    -- system's code or zero, the name of the file or handle, and the handle if there is one.
    IOFailed IOFailure [Char] [Char] Int [Char] [Handle]
  | -- | Ctrl-C.
    Interrupted
  | -- | This and the next go to a blocked thread that no other thread can wake.
    AbandonedOnMVar
  | AbandonedInTransaction
  | AllowanceSpent

data IOFailure
  = FailedAlreadyExists
  | FailedNoSuchThing
  | FailedResourceBusy
  | FailedResourceExhausted
  | FailedEndOfFile
  | FailedIllegalOperation
  | FailedPermissionDenied
  | FailedInvalidArgument
  | FailedInappropriateType
  | FailedResourceVanished
  | FailedUnsatisfiedConstraints
  | FailedUnsupportedOperation
  | FailedOtherwise

foreign import prim raise :: forall {r} (a :: TYPE r). Fault -> a

-- | Raises when the action is performed, and no earlier.
foreign import prim raiseIO :: Fault -> IO a

-- | The handler runs masked. Afterwards the masking is as it was when this began.
foreign import prim catchIO :: IO a -> (Fault -> IO a) -> IO a

-- | Whether the last fault in this thread came from outside it.
foreign import prim wasInterrupted :: IO Bool

-- * Masking

-- | What a thread lets others do to it. The evaluator knows these constructors by position.
data Masking
  = Open
  | -- | Exceptions from other threads arrive only while it is blocked.
    OpenWhileBlocked
  | Closed
  | -- | No other thread even runs. It must not block, nor evaluate what another thread might be.
    Exclusive

foreign import prim getMasking :: IO Masking

-- | Opening raises an exception that has been waiting.
foreign import prim setMasking :: Masking -> IO ()

-- | Gives the masking that it replaces.
foreign import prim exchangeMasking :: Masking -> IO Masking

-- | It needs no handler, since whichever one catches an exception restores its own masking.
withMasking :: Masking -> IO a -> IO a
withMasking inner action =
  exchangeMasking inner `bindIO` \outer ->
    action `bindIO` \result -> setMasking outer `thenIO` returnIO result
