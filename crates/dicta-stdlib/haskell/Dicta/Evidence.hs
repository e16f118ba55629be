{-# LANGUAGE AllowAmbiguousTypes #-}
{-# LANGUAGE NoImplicitPrelude #-}

-- | Making evidence for a class while a program runs.
module Dicta.Evidence (WithDict (..)) where

import Dicta.Builtin (Constraint)

-- | Solved by the compiler, if the class has one method, of the type @meth@, and no superclass.
class WithDict (cls :: Constraint) meth where
  withDict :: meth -> (cls => r) -> r
