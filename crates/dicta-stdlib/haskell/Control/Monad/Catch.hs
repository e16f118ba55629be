-- | Throwing, catching and releasing resources, in any monad that can.
module Control.Monad.Catch
  ( MonadThrow (..), MonadCatch (..), MonadMask (..), ExitCase (..)
  , Exception (..), SomeException (..), module Control.Monad.Catch
  ) where

import Control.Exception (Exception (..), SomeException (..))
import Control.Monad (guard)
import Dicta.Catch
import GHC.Stack (HasCallStack)

-- * Catching

catchAll :: (HasCallStack, MonadCatch m) => m a -> (SomeException -> m a) -> m a
catchAll = catch

catchIOError :: (HasCallStack, MonadCatch m) => m a -> (IOError -> m a) -> m a
catchIOError = catch

catchJust ::
  (HasCallStack, MonadCatch m, Exception e) => (e -> Maybe b) -> m a -> (b -> m a) -> m a
catchJust select action handler = action `catch` \e -> maybe (throwM e) handler (select e)

catchIf :: (HasCallStack, MonadCatch m, Exception e) => (e -> Bool) -> m a -> (e -> m a) -> m a
catchIf holds = catchJust (\e -> e <$ guard (holds e))

handle :: (HasCallStack, MonadCatch m, Exception e) => (e -> m a) -> m a -> m a
handle = flip catch

handleAll :: (HasCallStack, MonadCatch m) => (SomeException -> m a) -> m a -> m a
handleAll = handle

handleIOError :: (HasCallStack, MonadCatch m) => (IOError -> m a) -> m a -> m a
handleIOError = handle

handleJust ::
  (HasCallStack, MonadCatch m, Exception e) => (e -> Maybe b) -> (b -> m a) -> m a -> m a
handleJust = flip . catchJust

handleIf :: (HasCallStack, MonadCatch m, Exception e) => (e -> Bool) -> (e -> m a) -> m a -> m a
handleIf = flip . catchIf

try :: (HasCallStack, MonadCatch m, Exception e) => m a -> m (Either e a)
try = tryJust Just

tryJust :: (HasCallStack, MonadCatch m, Exception e) => (e -> Maybe b) -> m a -> m (Either b a)
tryJust select action = catchJust select (Right <$> action) (pure . Left)

data Handler m a = forall e. Exception e => Handler (e -> m a)

instance Monad m => Functor (Handler m) where
  fmap f (Handler handler) = Handler (fmap f . handler)

-- | Uses the first handler that fits.
catches :: (HasCallStack, Foldable f, MonadCatch m) => m a -> f (Handler m a) -> m a
catches action handlers = action `catchAll` \thrown ->
  let offer (Handler handler) others = maybe others handler (fromException thrown)
   in foldr offer (throwM thrown) handlers

-- * Cleaning up

mask_, uninterruptibleMask_ :: (HasCallStack, MonadMask m) => m a -> m a
mask_ action = mask (\_ -> action)
uninterruptibleMask_ action = uninterruptibleMask (\_ -> action)

onException :: (HasCallStack, MonadCatch m) => m a -> m b -> m a
onException action cleanUp = action `catchAll` \thrown -> cleanUp >> throwM thrown

bracket, bracketOnError :: (HasCallStack, MonadMask m) => m a -> (a -> m c) -> (a -> m b) -> m b
bracket acquire release = fmap fst . generalBracket acquire (\resource _ -> release resource)
bracketOnError acquire release = fmap fst . generalBracket acquire unlessDone
  where
    unlessDone _ (ExitCaseSuccess _) = pure ()
    unlessDone resource _ = () <$ release resource

bracket_ :: (HasCallStack, MonadMask m) => m a -> m c -> m b -> m b
bracket_ before after action = bracket before (const after) (const action)

finally, onError :: (HasCallStack, MonadMask m) => m a -> m b -> m a
finally action cleanUp = bracket_ (pure ()) cleanUp action
onError action cleanUp = bracketOnError (pure ()) (const cleanUp) (const action)
