-- | The class of monads with first-class continuations, and the transformer that adds them.
module Control.Monad.Cont
  ( MonadCont (..), label, label_, Cont, cont, runCont, evalCont, mapCont, withCont
  , ContT (..), evalContT, mapContT, withContT
    -- * Only for programs of the time of mtl 2.2
  , module Control.Monad, module Control.Monad.Trans
  ) where

import Control.Monad
import Control.Monad.Cont.Class
import Control.Monad.Trans
import Control.Monad.Trans.Cont hiding (callCC)
