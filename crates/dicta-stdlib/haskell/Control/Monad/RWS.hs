-- | Monads with an environment, an output and a state, in their lazy form.
module Control.Monad.RWS
  ( module Control.Monad.RWS.Lazy
    -- * Only for programs of the time of mtl 2.2
  , module Control.Monad, module Control.Monad.Fix, module Data.Monoid
  ) where

import Control.Monad
import Control.Monad.Fix
import Control.Monad.RWS.Lazy
import Data.Monoid
