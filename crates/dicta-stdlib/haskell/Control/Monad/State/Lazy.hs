-- | The class of monads with a state, and the lazy transformer that adds one.
module Control.Monad.State.Lazy
  ( module Control.Monad.State.Class
  , State, runState, evalState, execState, mapState, withState
  , StateT (..), evalStateT, execStateT, mapStateT, withStateT
  , module Control.Monad.Trans
    -- * Only for programs of the time of mtl 2.2
  , module Control.Monad, module Control.Monad.Fix
  ) where

import Control.Monad
import Control.Monad.Fix
import Control.Monad.State.Class
import Control.Monad.Trans
import Control.Monad.Trans.State.Lazy hiding (get, gets, modify, modify', modifyM, put, state)
