-- | The annotations that an exception has gathered.
module Control.Exception.Context
  ( ExceptionContext (..), emptyExceptionContext, addExceptionAnnotation
  , getExceptionAnnotations, getAllExceptionAnnotations, displayExceptionContext
  ) where

import Dicta.Exception
import Dicta.Typeable (cast)

emptyExceptionContext :: ExceptionContext
emptyExceptionContext = ExceptionContext []

addExceptionAnnotation :: ExceptionAnnotation a => a -> ExceptionContext -> ExceptionContext
addExceptionAnnotation new (ExceptionContext old) =
  ExceptionContext (SomeExceptionAnnotation new : old)

getAllExceptionAnnotations :: ExceptionContext -> [SomeExceptionAnnotation]
getAllExceptionAnnotations (ExceptionContext annotations) = annotations

getExceptionAnnotations :: ExceptionAnnotation a => ExceptionContext -> [a]
getExceptionAnnotations (ExceptionContext annotations) =
  [found | SomeExceptionAnnotation a <- annotations, Just found <- [cast a]]
