{-# LANGUAGE NoImplicitPrelude #-}

-- | What an installed GHC's exceptions carry beside their value. The embedded ones carry nothing,
-- but the solver has to know the type, since it supplies an empty one where none is given.
module Dicta.Exception.Context where

data ExceptionContext = EmptyExceptionContext

emptyExceptionContext :: ExceptionContext
emptyExceptionContext = EmptyExceptionContext
