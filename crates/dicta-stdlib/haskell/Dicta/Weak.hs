-- | Weak pointers, and what becomes of an exception in a finalizer.
module Dicta.Weak where

import Dicta.Exception
import Dicta.Exception.Catch (catch)
import Dicta.Handle (hPutStrLn, stderr)
import Dicta.IOError (Handle)
import Dicta.Prim (unsafePerformIO)
import Dicta.Prim.Mutable
import Dicta.Prim.Weak qualified as Prim

-- | The finalizer is kept beside the value too, since 'finalize' lets its exceptions through.
newtype Weak v = Weak (Prim.Weak (v, Maybe (IO ())))

mkWeak :: k -> v -> Maybe (IO ()) -> IO (Weak v)
mkWeak key value finalizer = Weak <$> Prim.newWeak guarded key (value, finalizer)
  where
    guarded = case finalizer of
      Nothing -> Nothing
      Just action -> Just (action `catch` \thrown -> getFinalizerExceptionHandler >>= ($ thrown))

deRefWeak :: Weak v -> IO (Maybe v)
deRefWeak (Weak weak) = Prim.readWeak weak >>= traverse (\(value, _) -> pure value)

finalize :: Weak v -> IO ()
finalize (Weak weak) = do
  content <- Prim.readWeak weak
  due <- Prim.clearWeak weak
  sequence_ (due >> content >>= snd)

finalizerHandler :: Ref (SomeException -> IO ())
finalizerHandler = unsafePerformIO (newRef (printToHandleFinalizerExceptionHandler stderr))
{-# NOINLINE finalizerHandler #-}

getFinalizerExceptionHandler :: IO (SomeException -> IO ())
getFinalizerExceptionHandler = readRef finalizerHandler

setFinalizerExceptionHandler :: (SomeException -> IO ()) -> IO ()
setFinalizerExceptionHandler = writeRef finalizerHandler

printToHandleFinalizerExceptionHandler :: Handle -> SomeException -> IO ()
printToHandleFinalizerExceptionHandler handle thrown =
  hPutStrLn handle $
    "Exception during weak pointer finalization (ignored): " ++ displayException thrown
