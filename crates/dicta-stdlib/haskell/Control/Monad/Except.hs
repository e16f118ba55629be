-- | The class of monads with errors, and the transformer that adds them.
module Control.Monad.Except
  ( module Control.Monad.Error.Class
  , Except, runExcept, mapExcept, withExcept, ExceptT (..), runExceptT, mapExceptT, withExceptT
    -- * Only for programs of the time of mtl 2.2
  , module Control.Monad, module Control.Monad.Fix, module Control.Monad.Trans
  ) where

import Control.Monad
import Control.Monad.Error.Class
import Control.Monad.Fix
import Control.Monad.Trans
import Control.Monad.Trans.Except
