-- | The monad and the transformer that add nothing.
module Control.Monad.Identity
  ( Identity (..), module Control.Monad.Trans.Identity
    -- * Only for programs of the time of mtl 2.2
  , module Control.Monad, module Control.Monad.Fix
  ) where

import Control.Monad
import Control.Monad.Fix
import Control.Monad.Trans.Identity
import Data.Functor.Identity
