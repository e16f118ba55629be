-- | The basic operations on cells that may be empty.
module GHC.MVar (module Control.Concurrent.MVar) where

import Control.Concurrent.MVar
  ( MVar, addMVarFinalizer, isEmptyMVar, newEmptyMVar, newMVar, putMVar, readMVar, takeMVar
  , tryPutMVar, tryReadMVar, tryTakeMVar
  )
