-- | "Control.Exception" without the lists of handlers.
module Control.Exception.Base
  ( module Control.Exception, FixIOException (..), NoMatchingContinuationPrompt (..)
  , nonTermination, nestedAtomically, noMatchingContinuationPrompt
  ) where

import Control.Exception hiding
  ( ExceptionWithContext (..), Handler (..), addExceptionContext, allowInterrupt, annotateIO
  , catches, interruptible, someExceptionContext
  )
import Dicta.ST (FixIOException (..))

data NoMatchingContinuationPrompt = NoMatchingContinuationPrompt

instance Show NoMatchingContinuationPrompt where
  show _ = "GHC.Internal.Exts.control0#: no matching prompt in the current continuation"

instance Exception NoMatchingContinuationPrompt

nonTermination, nestedAtomically, noMatchingContinuationPrompt :: SomeException
nonTermination = toException NonTermination
nestedAtomically = toException NestedAtomically
noMatchingContinuationPrompt = toException NoMatchingContinuationPrompt
