{-# LANGUAGE AllowAmbiguousTypes #-}
{-# LANGUAGE DataKinds #-}
{-# LANGUAGE TypeFamilies #-}

-- | Errors that a library words itself.
module GHC.TypeError (ErrorMessage (..), TypeError, Assert, Unsatisfiable, unsatisfiable) where

import Dicta.Builtin (Constraint, Symbol)

infixl 6 :<>:
infixl 5 :$$:

data ErrorMessage
  = Text Symbol
  | forall t. ShowType t
  | -- | Side by side.
    ErrorMessage :<>: ErrorMessage
  | -- | One above the other.
    ErrorMessage :$$: ErrorMessage

-- | Reported with its message wherever it remains in a constraint or a signature.
type TypeError :: forall b. ErrorMessage -> b
type family TypeError message where {}

-- | Nothing if the check holds, and otherwise the constraint, which is meant to be an error.
type Assert :: Bool -> Constraint -> Constraint
type family Assert check failure where
  Assert 'True _ = ()
  Assert _ failure = failure

-- | Wanting it is an error with this message. Where it is given, every constraint holds.
class Unsatisfiable (message :: ErrorMessage) where
  anything :: a

unsatisfiable :: forall message a. Unsatisfiable message => a
unsatisfiable = anything @message
