-- | The class of monads with first-class continuations, and the transformer that adds them.
module Control.Monad.Cont
  ( MonadCont (..), Cont, cont, runCont, mapCont, withCont, ContT (..), mapContT, withContT
  , module Control.Monad, module Control.Monad.Trans
  ) where

import Control.Monad
import Control.Monad.Cont.Class
import Control.Monad.Trans
import Control.Monad.Trans.Cont hiding (callCC)
