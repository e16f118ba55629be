-- | Throwing and catching exceptions, and releasing resources in spite of them.
module Control.Exception
  ( SomeException (..), Exception (..)

    -- * Standard exceptions
  , IOException, ArithException (..), ArrayException (..), AssertionFailed (..), ErrorCall (..)
  , TypeError (..), SomeAsyncException (..), AsyncException (..)
  , asyncExceptionToException, asyncExceptionFromException, NonTermination (..)
  , NestedAtomically (..), BlockedIndefinitelyOnMVar (..), BlockedIndefinitelyOnSTM (..)
  , AllocationLimitExceeded (..), CompactionFailed (..), Deadlock (..), NoMethodError (..)
  , PatternMatchFail (..), RecConError (..), RecSelError (..), RecUpdError (..)

    -- * Contexts
  , ExceptionWithContext (..), someExceptionContext, addExceptionContext, annotateIO

    -- * Throwing and catching
  , throw, throwIO, throwTo, ioError, assert, evaluate, mapException
  , catch, catches, Handler (..), catchJust, handle, handleJust, try, tryJust

    -- * Cleaning up
  , bracket, bracket_, bracketOnError, finally, onException

    -- * Masking
  , mask, mask_, uninterruptibleMask, uninterruptibleMask_, MaskingState (..), getMaskingState
  , interruptible, allowInterrupt
  ) where

import Control.Exception.Context (addExceptionAnnotation)
import Dicta.Exception
import Dicta.Exception.Catch
import Dicta.Exception.Mask
import Dicta.Exception.Standard
import Dicta.IOError (IOException)
import Dicta.Prim
import Dicta.Show (prettyCallStack)
import Dicta.Thread (throwTo)

-- * Throwing

assert :: HasCallStack => Bool -> a -> a
assert holds x
  | holds = x
  | otherwise =
      throw (AssertionFailed (withLocation "Assertion failed" (prettyCallStack currentCallStack)))

evaluate :: a -> IO a
evaluate = evaluateIO

mapException :: (Exception e1, Exception e2) => (e1 -> e2) -> a -> a
mapException change x = unsafePerformIO (evaluate x `catch` (throwIO . change))

-- * Catching

handle :: Exception e => (e -> IO a) -> IO a -> IO a
handle handler action = action `catch` handler

catchJust :: Exception e => (e -> Maybe b) -> IO a -> (b -> IO a) -> IO a
catchJust select action handler = action `catch` \e -> maybe (throwIO e) handler (select e)

handleJust :: Exception e => (e -> Maybe b) -> (b -> IO a) -> IO a -> IO a
handleJust select handler action = catchJust select action handler

tryJust :: Exception e => (e -> Maybe b) -> IO a -> IO (Either b a)
tryJust select action = catchJust select (Right <$> action) (pure . Left)

data Handler a = forall e. Exception e => Handler (e -> IO a)

instance Functor Handler where
  fmap f (Handler handler) = Handler (fmap f . handler)

-- | Uses the first handler that fits.
catches :: forall a. IO a -> [Handler a] -> IO a
catches action handlers =
  action `catch` \thrown -> foldr (offer thrown) (throwIO thrown) handlers
  where
    offer :: SomeException -> Handler a -> IO a -> IO a
    offer thrown (Handler handler) others = maybe others handler (fromException thrown)

-- * Contexts

someExceptionContext :: SomeException -> ExceptionContext
someExceptionContext = fst . separate

addExceptionContext :: ExceptionAnnotation a => a -> SomeException -> SomeException
addExceptionContext annotation thrown = case separate thrown of
  (context, bare) -> toException (Annotated (addExceptionAnnotation annotation context) bare)

annotateIO :: ExceptionAnnotation e => e -> IO a -> IO a
annotateIO annotation action = action `catch` (throwIO . addExceptionContext annotation)

data ExceptionWithContext a = ExceptionWithContext ExceptionContext a

instance Show a => Show (ExceptionWithContext a) where
  showsPrec _ (ExceptionWithContext _ e) =
    showString "ExceptionWithContext _ " . showsPrec 11 e

instance Exception a => Exception (ExceptionWithContext a) where
  toException (ExceptionWithContext context e) =
    toException (Annotated context (snd (separate (toException e))))
  fromException thrown = ExceptionWithContext (someExceptionContext thrown) <$> fromException thrown
  displayException = displayException . toException

-- * Exceptions that the evaluator never raises

newtype AssertionFailed = AssertionFailed String

instance Show AssertionFailed where
  show (AssertionFailed message) = message

instance Exception AssertionFailed

newtype TypeError = TypeError String

instance Show TypeError where
  show (TypeError message) = message

instance Exception TypeError

data ArrayException = IndexOutOfBounds String | UndefinedElement String
  deriving (Eq, Ord)

instance Show ArrayException where
  show problem = case problem of
    IndexOutOfBounds detail -> "array index out of range" `with` detail
    UndefinedElement detail -> "undefined array element" `with` detail
    where
      with :: String -> String -> String
      with headline detail = if null detail then headline else headline ++ ": " ++ detail

instance Exception ArrayException

data NestedAtomically = NestedAtomically

instance Show NestedAtomically where
  show NestedAtomically = "Control.Concurrent.STM.atomically was nested"

instance Exception NestedAtomically

data Deadlock = Deadlock

instance Show Deadlock where
  show Deadlock = "<<deadlock>>"

instance Exception Deadlock

newtype CompactionFailed = CompactionFailed String

instance Show CompactionFailed where
  show (CompactionFailed reason) = "compaction failed: " ++ reason

instance Exception CompactionFailed
