-- | The basic kinds.
module Data.Kind (Type, Constraint) where

import Dicta.Builtin (Constraint, Type)
