{-# LANGUAGE TypeFamilies #-}

-- | The classes of monads with exceptions, and their instances.
module Dicta.Catch where

import Control.Exception (Exception (..), SomeException, throwIO)
import Control.Exception qualified as IO
import Control.Monad.ST (ST)
import Control.Monad.ST.Unsafe (unsafeIOToST)
import Control.Monad.STM (STM, catchSTM, throwSTM)
import Control.Monad.Trans.Class (lift)
import Control.Monad.Trans.Cont (ContT)
import Control.Monad.Trans.Except
import Control.Monad.Trans.Identity (IdentityT (..), mapIdentityT)
import Control.Monad.Trans.Maybe (MaybeT (..), exceptToMaybeT, mapMaybeT, maybeToExceptT)
import Control.Monad.Trans.RWS.Lazy qualified as LazyRWS
import Control.Monad.Trans.RWS.Strict qualified as StrictRWS
import Control.Monad.Trans.Reader (ReaderT (..), mapReaderT)
import Control.Monad.Trans.State.Lazy qualified as LazyState
import Control.Monad.Trans.State.Strict qualified as StrictState
import Control.Monad.Trans.Writer.Lazy qualified as LazyWriter
import Control.Monad.Trans.Writer.Strict qualified as StrictWriter
import GHC.Stack (HasCallStack)

class Monad m => MonadThrow m where
  throwM :: (HasCallStack, Exception e) => e -> m a

class MonadThrow m => MonadCatch m where
  catch :: (HasCallStack, Exception e) => m a -> (e -> m a) -> m a

class MonadCatch m => MonadMask m where
  mask, uninterruptibleMask :: HasCallStack => ((forall a. m a -> m a) -> m b) -> m b

  -- | Takes how to acquire, to release and to use, and gives the results of the last two.
  generalBracket :: HasCallStack => m a -> (a -> ExitCase b -> m c) -> (a -> m b) -> m (b, c)

-- | The last is for a monad's own way to stop early, such as a 'Left'.
data ExitCase a = ExitCaseSuccess a | ExitCaseException SomeException | ExitCaseAbort
  deriving (Show)

-- * Base monads

instance MonadThrow [] where throwM _ = []
instance MonadThrow Maybe where throwM _ = Nothing
instance MonadThrow IO where throwM = throwIO
instance MonadThrow STM where throwM = throwSTM
instance MonadThrow (ST s) where throwM = unsafeIOToST . throwIO
instance e ~ SomeException => MonadThrow (Either e) where throwM = Left . toException

instance MonadCatch IO where catch = IO.catch
instance MonadCatch STM where catch = catchSTM

instance e ~ SomeException => MonadCatch (Either e) where
  catch action handler = either (offerTo handler) Right action

instance MonadMask IO where
  mask = IO.mask
  uninterruptibleMask = IO.uninterruptibleMask
  generalBracket = bracketByCatching

instance e ~ SomeException => MonadMask (Either e) where
  mask body = body id
  uninterruptibleMask = mask
  generalBracket = bracketByCatching

-- | Throws the exception on, unless the handler is for its type.
offerTo :: (MonadThrow m, Exception e) => (e -> m a) -> SomeException -> m a
offerTo handler thrown = maybe (throwM thrown) handler (fromException thrown)

-- | Enough for a monad that only an exception can stop.
bracketByCatching :: MonadMask m => m a -> (a -> ExitCase b -> m c) -> (a -> m b) -> m (b, c)
bracketByCatching acquire release use = mask $ \restore -> do
  resource <- acquire
  result <- restore (use resource) `catch` \thrown ->
    release resource (ExitCaseException thrown) >> throwM thrown
  (result,) <$> release resource (ExitCaseSuccess result)

-- * Throwing and catching in transformers

instance MonadThrow m => MonadThrow (ContT r m) where throwM = lift . throwM
instance MonadThrow m => MonadThrow (ExceptT e m) where throwM = lift . throwM
instance MonadThrow m => MonadThrow (IdentityT m) where throwM = lift . throwM
instance MonadThrow m => MonadThrow (MaybeT m) where throwM = lift . throwM
instance MonadThrow m => MonadThrow (ReaderT r m) where throwM = lift . throwM
instance MonadThrow m => MonadThrow (LazyState.StateT s m) where throwM = lift . throwM
instance MonadThrow m => MonadThrow (StrictState.StateT s m) where throwM = lift . throwM
instance (MonadThrow m, Monoid w) => MonadThrow (LazyWriter.WriterT w m) where
  throwM = lift . throwM
instance (MonadThrow m, Monoid w) => MonadThrow (StrictWriter.WriterT w m) where
  throwM = lift . throwM
instance (MonadThrow m, Monoid w) => MonadThrow (LazyRWS.RWST r w s m) where
  throwM = lift . throwM
instance (MonadThrow m, Monoid w) => MonadThrow (StrictRWS.RWST r w s m) where
  throwM = lift . throwM

instance MonadCatch m => MonadCatch (ExceptT e m) where
  catch action handler = ExceptT (runExceptT action `catch` (runExceptT . handler))

instance MonadCatch m => MonadCatch (IdentityT m) where
  catch action handler = IdentityT (runIdentityT action `catch` (runIdentityT . handler))

instance MonadCatch m => MonadCatch (MaybeT m) where
  catch action handler = MaybeT (runMaybeT action `catch` (runMaybeT . handler))

instance MonadCatch m => MonadCatch (ReaderT r m) where
  catch action handler = ReaderT (\r -> runReaderT action r `catch` \e -> runReaderT (handler e) r)

instance MonadCatch m => MonadCatch (LazyState.StateT s m) where
  catch = LazyState.liftCatch catch

instance MonadCatch m => MonadCatch (StrictState.StateT s m) where
  catch = StrictState.liftCatch catch

instance (MonadCatch m, Monoid w) => MonadCatch (LazyWriter.WriterT w m) where
  catch = LazyWriter.liftCatch catch

instance (MonadCatch m, Monoid w) => MonadCatch (StrictWriter.WriterT w m) where
  catch = StrictWriter.liftCatch catch

instance (MonadCatch m, Monoid w) => MonadCatch (LazyRWS.RWST r w s m) where
  catch = LazyRWS.liftCatch catch

instance (MonadCatch m, Monoid w) => MonadCatch (StrictRWS.RWST r w s m) where
  catch = StrictRWS.liftCatch catch

-- * Masking in transformers

instance MonadMask m => MonadMask (IdentityT m) where
  mask body = IdentityT $ mask $ \restore ->
    runIdentityT (body (mapIdentityT restore))
  uninterruptibleMask body = IdentityT $ uninterruptibleMask $ \restore ->
    runIdentityT (body (mapIdentityT restore))
  generalBracket acquire release use = IdentityT $
    generalBracket (runIdentityT acquire) (\x -> runIdentityT . release x) (runIdentityT . use)

instance MonadMask m => MonadMask (ReaderT r m) where
  mask body = ReaderT $ \r -> mask $ \restore ->
    runReaderT (body (mapReaderT restore)) r
  uninterruptibleMask body = ReaderT $ \r -> uninterruptibleMask $ \restore ->
    runReaderT (body (mapReaderT restore)) r
  generalBracket acquire release use = ReaderT $ \r ->
    let run :: ReaderT r m x -> m x
        run action = runReaderT action r
     in generalBracket (run acquire) (\x -> run . release x) (run . use)

instance MonadMask m => MonadMask (ExceptT e m) where
  mask body = ExceptT $ mask $ \restore ->
    runExceptT (body (mapExceptT restore))
  uninterruptibleMask body = ExceptT $ uninterruptibleMask $ \restore ->
    runExceptT (body (mapExceptT restore))
  generalBracket acquire release use = ExceptT $ do
    (used, released) <-
      generalBracket (runExceptT acquire) releaseIfHeld (either (pure . Left) (runExceptT . use))
    -- If both fail, the later error wins.
    pure (flip (,) <$> released <*> used)
    where
      releaseIfHeld (Left problem) _ = pure (Left problem)
      releaseIfHeld (Right resource) exit =
        runExceptT . release resource $
          onSuccess (either (const ExitCaseAbort) ExitCaseSuccess) exit

instance MonadMask m => MonadMask (MaybeT m) where
  mask body = MaybeT $ mask $ \restore ->
    runMaybeT (body (mapMaybeT restore))
  uninterruptibleMask body = MaybeT $ uninterruptibleMask $ \restore ->
    runMaybeT (body (mapMaybeT restore))
  generalBracket acquire release use = exceptToMaybeT $
    generalBracket (asExcept acquire) (\x -> asExcept . release x) (asExcept . use)
    where
      asExcept :: MaybeT m x -> ExceptT () m x
      asExcept = maybeToExceptT ()

instance MonadMask m => MonadMask (LazyState.StateT s m) where
  mask body = LazyState.StateT $ \s -> mask $ \restore ->
    LazyState.runStateT (body (LazyState.mapStateT restore)) s
  uninterruptibleMask body = LazyState.StateT $ \s -> uninterruptibleMask $ \restore ->
    LazyState.runStateT (body (LazyState.mapStateT restore)) s
  generalBracket acquire release use =
    LazyState.StateT (bracketWithState LazyState.runStateT acquire release use)

instance MonadMask m => MonadMask (StrictState.StateT s m) where
  mask body = StrictState.StateT $ \s -> mask $ \restore ->
    StrictState.runStateT (body (StrictState.mapStateT restore)) s
  uninterruptibleMask body = StrictState.StateT $ \s -> uninterruptibleMask $ \restore ->
    StrictState.runStateT (body (StrictState.mapStateT restore)) s
  generalBracket acquire release use =
    StrictState.StateT (bracketWithState StrictState.runStateT acquire release use)

instance (MonadMask m, Monoid w) => MonadMask (LazyWriter.WriterT w m) where
  mask body = LazyWriter.WriterT $ mask $ \restore ->
    LazyWriter.runWriterT (body (LazyWriter.mapWriterT restore))
  uninterruptibleMask body = LazyWriter.WriterT $ uninterruptibleMask $ \restore ->
    LazyWriter.runWriterT (body (LazyWriter.mapWriterT restore))
  generalBracket acquire release use =
    LazyWriter.WriterT (bracketWithState (logging . LazyWriter.runWriterT) acquire release use mempty)

instance (MonadMask m, Monoid w) => MonadMask (StrictWriter.WriterT w m) where
  mask body = StrictWriter.WriterT $ mask $ \restore ->
    StrictWriter.runWriterT (body (StrictWriter.mapWriterT restore))
  uninterruptibleMask body = StrictWriter.WriterT $ uninterruptibleMask $ \restore ->
    StrictWriter.runWriterT (body (StrictWriter.mapWriterT restore))
  generalBracket acquire release use =
    StrictWriter.WriterT (bracketWithState (logging . StrictWriter.runWriterT) acquire release use mempty)

instance (MonadMask m, Monoid w) => MonadMask (LazyRWS.RWST r w s m) where
  mask body = LazyRWS.RWST $ \r s -> mask $ \restore ->
    LazyRWS.runRWST (body (LazyRWS.mapRWST restore)) r s
  uninterruptibleMask body = LazyRWS.RWST $ \r s -> uninterruptibleMask $ \restore ->
    LazyRWS.runRWST (body (LazyRWS.mapRWST restore)) r s
  generalBracket acquire release use = LazyRWS.RWST $ \r s ->
    flatten
      <$> bracketWithState (\m -> logAndState (LazyRWS.runRWST m r)) acquire release use (s, mempty)

instance (MonadMask m, Monoid w) => MonadMask (StrictRWS.RWST r w s m) where
  mask body = StrictRWS.RWST $ \r s -> mask $ \restore ->
    StrictRWS.runRWST (body (StrictRWS.mapRWST restore)) r s
  uninterruptibleMask body = StrictRWS.RWST $ \r s -> uninterruptibleMask $ \restore ->
    StrictRWS.runRWST (body (StrictRWS.mapRWST restore)) r s
  generalBracket acquire release use = StrictRWS.RWST $ \r s ->
    flatten
      <$> bracketWithState (\m -> logAndState (StrictRWS.runRWST m r)) acquire release use (s, mempty)

onSuccess :: (a -> ExitCase b) -> ExitCase a -> ExitCase b
onSuccess f exit = case exit of
  ExitCaseSuccess x -> f x
  ExitCaseException thrown -> ExitCaseException thrown
  ExitCaseAbort -> ExitCaseAbort

-- | For a transformer that can be run as a function of a state. If the use fails, its changes are
-- lost, and the release starts from the state in which the resource was acquired.
bracketWithState ::
  MonadMask m =>
  (forall x. t x -> s -> m (x, s)) -> t a -> (a -> ExitCase b -> t c) -> (a -> t b) ->
  s -> m ((b, c), s)
bracketWithState run acquire release use start = do
  ((used, _), (released, end)) <-
    generalBracket (run acquire start) finish (\(resource, held) -> run (use resource) held)
  pure ((used, released), end)
  where
    finish (resource, held) exit =
      run (release resource (onSuccess (ExitCaseSuccess . fst) exit)) $ case exit of
        ExitCaseSuccess (_, later) -> later
        _ -> held

-- | A log as a state.
logging :: (Functor m, Monoid w) => m (x, w) -> w -> m (x, w)
logging action before = fmap (before <>) <$> action

logAndState :: (Functor m, Monoid w) => (s -> m (x, s, w)) -> (s, w) -> m (x, (s, w))
logAndState action (s, before) = (\(x, later, w) -> (x, (later, before <> w))) <$> action s

flatten :: (x, (s, w)) -> (x, s, w)
flatten (x, (s, w)) = (x, s, w)
