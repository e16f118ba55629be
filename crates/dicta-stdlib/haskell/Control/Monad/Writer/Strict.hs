-- | The class of monads with an output, and the strict transformer that adds one.
module Control.Monad.Writer.Strict
  ( module Control.Monad.Writer.Class
  , Writer, runWriter, execWriter, mapWriter, WriterT (..), execWriterT, mapWriterT
  , module Control.Monad.Trans
    -- * Only for programs of the time of mtl 2.2
  , module Control.Monad, module Control.Monad.Fix, module Data.Monoid
  ) where

import Control.Monad
import Control.Monad.Fix
import Control.Monad.Trans
import Control.Monad.Trans.Writer.Strict hiding (censor, listen, listens, pass, tell, writer)
import Control.Monad.Writer.Class
import Data.Monoid
