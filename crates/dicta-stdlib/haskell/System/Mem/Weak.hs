-- | Pointers that do not keep their key alive. A small number or a constructor without fields takes
-- no memory, so as a key it never dies.
module System.Mem.Weak
  ( Weak, mkWeak, deRefWeak, finalize, mkWeakPtr, mkWeakPair, addFinalizer
  , getFinalizerExceptionHandler, setFinalizerExceptionHandler
  , printToHandleFinalizerExceptionHandler
  ) where

import Dicta.Weak

mkWeakPtr :: k -> Maybe (IO ()) -> IO (Weak k)
mkWeakPtr key = mkWeak key key

mkWeakPair :: k -> v -> Maybe (IO ()) -> IO (Weak (k, v))
mkWeakPair key value = mkWeak key (key, value)

addFinalizer :: key -> IO () -> IO ()
addFinalizer key finalizer = () <$ mkWeakPtr key (Just finalizer)
