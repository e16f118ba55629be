-- | The class of monads with an environment, and the transformer that adds one.
module Control.Monad.Reader
  ( module Control.Monad.Reader.Class
  , Reader, runReader, mapReader, withReader, ReaderT (..), mapReaderT, withReaderT
  , module Control.Monad.Trans
    -- * Only for programs of the time of mtl 2.2
  , module Control.Monad, module Control.Monad.Fix
  ) where

import Control.Monad
import Control.Monad.Fix
import Control.Monad.Reader.Class
import Control.Monad.Trans
import Control.Monad.Trans.Reader hiding (ask, asks, local, reader)
