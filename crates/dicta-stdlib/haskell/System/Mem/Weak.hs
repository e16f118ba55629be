-- | Pointers that do not keep their key alive. A small number or a constructor without fields takes
-- no memory, so as a key it never dies.
module System.Mem.Weak
  ( Weak, mkWeak, deRefWeak, finalize, mkWeakPtr, mkWeakPair, addFinalizer
  ) where

import Dicta.Prim.Weak

mkWeak :: k -> v -> Maybe (IO ()) -> IO (Weak v)
mkWeak key value finalizer = newWeak finalizer key value

mkWeakPtr :: k -> Maybe (IO ()) -> IO (Weak k)
mkWeakPtr key = mkWeak key key

mkWeakPair :: k -> v -> Maybe (IO ()) -> IO (Weak (k, v))
mkWeakPair key value = mkWeak key (key, value)

addFinalizer :: key -> IO () -> IO ()
addFinalizer key finalizer = () <$ mkWeakPtr key (Just finalizer)

deRefWeak :: Weak v -> IO (Maybe v)
deRefWeak = readWeak

finalize :: Weak v -> IO ()
finalize weak = clearWeak weak >>= sequence_
