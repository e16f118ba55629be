-- | The class of monads with an environment, an output and a state, and the strict transformer.
module Control.Monad.RWS.Strict
  ( module Control.Monad.RWS.Class, module Control.Monad.Trans
  , RWS, rws, runRWS, evalRWS, execRWS, mapRWS, withRWS
  , RWST (..), evalRWST, execRWST, mapRWST, withRWST
  ) where

import Control.Monad.RWS.Class
import Control.Monad.Trans
import Control.Monad.Trans.RWS.Strict hiding
  ( ask, asks, censor, get, gets, listen, listens, local, modify, pass, put, reader, state, tell
  , writer
  )
