-- | "Control.Exception" without the lists of handlers.
module Control.Exception.Base (module Control.Exception, FixIOException (..)) where

import Control.Exception hiding
  ( ExceptionWithContext (..), Handler (..), addExceptionContext, allowInterrupt, annotateIO
  , catches, interruptible, someExceptionContext
  )
import Dicta.ST (FixIOException (..))
