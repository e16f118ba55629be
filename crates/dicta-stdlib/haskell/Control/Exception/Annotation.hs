-- | What can be added to an exception on its way.
module Control.Exception.Annotation (ExceptionAnnotation (..), SomeExceptionAnnotation (..)) where

import Dicta.Exception
