-- | The class of monads with an output, and the transformer that adds one and piles up no thunks.
module Control.Monad.Writer.CPS
  ( module Control.Monad.Writer.Class, module Control.Monad.Trans
  , Writer, runWriter, execWriter, mapWriter, WriterT, execWriterT, mapWriterT
  ) where

import Control.Monad.Trans
import Control.Monad.Trans.Writer.CPS hiding (censor, listen, listens, pass, tell, writer)
import Control.Monad.Writer.Class
