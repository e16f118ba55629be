-- | Semaphores from which a thread takes any number of units.
module Control.Concurrent.QSemN (QSemN, newQSemN, waitQSemN, signalQSemN) where

import Control.Concurrent.MVar
import Dicta.Exception.Catch (onException)
import Dicta.Exception.Mask

newtype QSemN = QSemN (MVar Stock)

-- | The free units, and the requests in a queue: its front, and its back in reverse.
data Stock = Stock !Int [Request] [Request]

-- | The cell is filled when the request is granted, or when it is withdrawn.
data Request = Request !Int !(MVar ())

newQSemN :: Int -> IO QSemN
newQSemN units
  | units < 0 = fail "newQSemN: Initial quantity must be non-negative"
  | otherwise = QSemN <$> newMVar (Stock units [] [])

-- | No thread holds the lock for long, so waiting for it need not be interruptible.
update :: QSemN -> (Stock -> IO (Stock, a)) -> IO a
update (QSemN lock) change = uninterruptibleMask_ (modifyMVar lock change)

waitQSemN :: QSemN -> Int -> IO ()
waitQSemN semaphore !wanted = mask_ (update semaphore request >>= mapM_ await)
  where
    request (Stock free front back)
      | wanted <= free = pure (Stock (free - wanted) front back, Nothing)
      | otherwise = do
          granted <- newEmptyMVar
          pure (Stock free front (Request wanted granted : back), Just granted)
    await granted = readMVar granted `onException` withdraw granted
    withdraw granted = do
      inTime <- tryPutMVar granted ()
      signalQSemN semaphore (if inTime then 0 else wanted)

signalQSemN :: QSemN -> Int -> IO ()
signalQSemN semaphore !units = update semaphore $ \(Stock free front back) ->
  (,()) <$> serve (Stock (free + units) front back)

-- | Grants requests in order, until one is too large.
serve :: Stock -> IO Stock
serve stock@(Stock _ [] []) = pure stock
serve (Stock free [] back) = serve (Stock free (reverse back) [])
serve stock@(Stock free (Request wanted granted : rest) back)
  | wanted <= free = do
      taken <- tryPutMVar granted ()
      serve (Stock (if taken then free - wanted else free) rest back)
  | otherwise = do
      waiting <- isEmptyMVar granted
      if waiting then pure stock else serve (Stock free rest back)
