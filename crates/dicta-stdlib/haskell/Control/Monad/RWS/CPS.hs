-- | The class of monads with an environment, an output and a state, and the transformer that adds
-- them and piles up no output.
module Control.Monad.RWS.CPS
  ( module Control.Monad.RWS.Class, module Control.Monad.Trans
  , RWS, rws, runRWS, evalRWS, execRWS, mapRWS, withRWS
  , RWST, runRWST, evalRWST, execRWST, mapRWST, withRWST
  ) where

import Control.Monad.RWS.Class
import Control.Monad.Trans
import Control.Monad.Trans.RWS.CPS hiding
  ( ask, asks, censor, get, gets, listen, listens, local, modify, pass, put, reader, state, tell
  , writer
  )
