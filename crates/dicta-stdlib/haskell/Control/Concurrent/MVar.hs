-- | Cells that may be empty, on which threads wait for one another.
module Control.Concurrent.MVar
  ( MVar, newEmptyMVar, newMVar, takeMVar, putMVar, readMVar, swapMVar
  , tryTakeMVar, tryPutMVar, tryReadMVar, isEmptyMVar
  , withMVar, withMVarMasked, modifyMVar_, modifyMVar, modifyMVarMasked_, modifyMVarMasked
  , mkWeakMVar, addMVarFinalizer
  ) where

import Dicta.Exception.Catch (onException)
import Dicta.Exception.Mask
import Dicta.Prim (evaluateIO)
import Dicta.Prim.Thread
import Dicta.Weak (Weak, mkWeak)

newMVar :: a -> IO (MVar a)
newMVar x = newEmptyMVar >>= \cell -> cell <$ putMVar cell x

swapMVar :: MVar a -> a -> IO a
swapMVar cell new = mask_ (takeMVar cell <* putMVar cell new)

isEmptyMVar :: MVar a -> IO Bool
isEmptyMVar cell = null <$> tryReadMVar cell

-- * Borrowing the content, which an exception puts back

withMVar, withMVarMasked :: MVar a -> (a -> IO b) -> IO b
withMVar cell = bracket (takeMVar cell) (putMVar cell)
withMVarMasked cell use = mask_ (withMVar cell use)

modifyMVar, modifyMVarMasked :: MVar a -> (a -> IO (a, b)) -> IO b
modifyMVar cell change = mask $ \restore -> do
  old <- takeMVar cell
  (new, result) <- restore (change old >>= evaluateIO) `onException` putMVar cell old
  result <$ putMVar cell new
modifyMVarMasked cell change = mask_ (modifyMVar cell change)

modifyMVar_, modifyMVarMasked_ :: MVar a -> (a -> IO a) -> IO ()
modifyMVar_ cell change = modifyMVar cell (fmap (,()) . change)
modifyMVarMasked_ cell change = mask_ (modifyMVar_ cell change)

-- * Finalizers

mkWeakMVar :: MVar a -> IO () -> IO (Weak (MVar a))
mkWeakMVar !cell finalizer = mkWeak cell cell (Just finalizer)

addMVarFinalizer :: MVar a -> IO () -> IO ()
addMVarFinalizer cell finalizer = () <$ mkWeakMVar cell finalizer
