{-# LANGUAGE AllowAmbiguousTypes #-}
{-# LANGUAGE NoImplicitPrelude #-}

-- | Making evidence for a class while a program runs.
module Dicta.Evidence (WithDict (..), Known (..)) where

import Dicta.Builtin (Constraint, TYPE)

-- | Solved by the compiler, if the class has one method, of the type @meth@, and no superclass.
class WithDict (cls :: Constraint) meth where
  withDict :: forall {rr} (r :: TYPE rr). meth -> (cls => r) -> r

-- | A dictionary as a value, which a pattern synonym matches in order to provide it.
data Known (constraint :: Constraint) = constraint => Known
