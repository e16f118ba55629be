-- | Turning a result that reports failure into an exception.
module Foreign.Marshal.Error (throwIf, throwIf_, throwIfNeg, throwIfNeg_, void) where

throwIf :: (a -> Bool) -> (a -> String) -> IO a -> IO a
throwIf isFailure describe action = do
  result <- action
  if isFailure result then ioError (userError (describe result)) else pure result

throwIf_ :: (a -> Bool) -> (a -> String) -> IO a -> IO ()
throwIf_ isFailure describe = void . throwIf isFailure describe

throwIfNeg :: (Ord a, Num a) => (a -> String) -> IO a -> IO a
throwIfNeg = throwIf (< 0)

throwIfNeg_ :: (Ord a, Num a) => (a -> String) -> IO a -> IO ()
throwIfNeg_ = throwIf_ (< 0)

void :: IO a -> IO ()
void = (() <$)
