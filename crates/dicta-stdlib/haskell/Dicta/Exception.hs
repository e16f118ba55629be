{-# LANGUAGE NoImplicitPrelude #-}

-- | The 'Exception' class, and throwing.
module Dicta.Exception where

import Dicta.Base
import Dicta.Prim.Fault
import Dicta.Show
import Dicta.Typeable

-- | The root of the hierarchy: whatever is thrown travels as one of these.
data SomeException = forall e. Exception e => SomeException e

class (Typeable e, Show e) => Exception e where
  toException :: e -> SomeException
  toException = SomeException

  fromException :: SomeException -> Maybe e
  fromException (SomeException e) = cast e

  displayException :: e -> String
  displayException = show

instance Show SomeException where
  showsPrec context (SomeException e) = showsPrec context e

instance Exception SomeException where
  toException = id
  fromException = Just
  displayException (SomeException e) = displayException e

throw :: forall a e. Exception e => e -> a
throw e = raise (asFault e)

throwIO :: Exception e => e -> IO a
throwIO e = raiseIO (asFault e)

asFault :: Exception e => e -> Fault
asFault e = Thrown (unsafeCoerce (toException e))
