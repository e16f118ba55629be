{-# LANGUAGE DefaultSignatures #-}
{-# LANGUAGE NoImplicitPrelude #-}

-- | The 'Exception' class, and throwing.
module Dicta.Exception where

import Dicta.Base
import Dicta.Builtin (TYPE)
import Dicta.Prim.Fault
import Dicta.Show
import Dicta.Typeable

-- | The root of the hierarchy: whatever is thrown travels as one of these.
data SomeException = forall e. Exception e => SomeException e

class (Typeable e, Show e) => Exception e where
  toException :: e -> SomeException
  toException = SomeException

  fromException :: SomeException -> Maybe e
  fromException (SomeException e) = case cast e of
    Nothing | Just (Annotated _ bare) <- cast e -> fromException bare
    found -> found

  displayException :: e -> String
  displayException = show

  -- | No backtrace is ever collected.
  backtraceDesired :: e -> Bool
  backtraceDesired _ = True

instance Show SomeException where
  showsPrec context (SomeException e) = showsPrec context e

instance Exception SomeException where
  toException = id
  fromException = Just
  displayException (SomeException e) = displayException e

-- * Annotations

class Typeable a => ExceptionAnnotation a where
  displayExceptionAnnotation :: a -> String
  default displayExceptionAnnotation :: Show a => a -> String
  displayExceptionAnnotation = show

data SomeExceptionAnnotation = forall a. ExceptionAnnotation a => SomeExceptionAnnotation a

-- | Latest first.
data ExceptionContext = ExceptionContext [SomeExceptionAnnotation]

displayExceptionContext :: ExceptionContext -> String
displayExceptionContext (ExceptionContext annotations) = go annotations
  where
    go [] = ""
    go (SomeExceptionAnnotation a : rest) = displayExceptionAnnotation a ++ "\n" ++ go rest

-- | How an exception travels once it has a context. 'fromException' looks through it.
data Annotated = Annotated ExceptionContext SomeException

instance Show Annotated where
  showsPrec context (Annotated _ bare) = showsPrec context bare

instance Exception Annotated where
  displayException (Annotated context bare) =
    displayException bare ++ "\n" ++ displayExceptionContext context

-- | An exception's context, and the exception without it.
separate :: SomeException -> (ExceptionContext, SomeException)
separate thrown@(SomeException e) = case cast e of
  Just (Annotated context bare) -> (context, bare)
  Nothing -> (ExceptionContext [], thrown)

-- * Throwing

throw :: forall r (a :: TYPE r) e. Exception e => e -> a
throw e = raise (asFault e)

throwIO :: Exception e => e -> IO a
throwIO e = raiseIO (asFault e)

asFault :: Exception e => e -> Fault
asFault e = Thrown (unsafeCoerce (toException e))
