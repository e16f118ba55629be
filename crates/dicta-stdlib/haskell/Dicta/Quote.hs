{-# LANGUAGE DataKinds #-}

-- | The outline of Template Haskell that generated code mentions. An installed GHC's declarations
-- take the place of these. A program that uses them is checked but never run.
module Dicta.Quote where

import Dicta.Builtin (TYPE, Type)

data Exp

class Monad m => Quote m

newtype Code (m :: Type -> Type) (a :: TYPE r) = Code (m Exp)

class Lift (t :: TYPE r) where
  lift :: Quote m => t -> m Exp
  liftTyped :: Quote m => t -> Code m t

unsafeCodeCoerce :: forall r (a :: TYPE r) m. Quote m => m Exp -> Code m a
unsafeCodeCoerce = Code

-- | The constructor of this module and name, applied to these fields.
liftConstructor :: Quote m => [Char] -> [Char] -> [m Exp] -> m Exp
liftConstructor _ _ _ = errorWithoutStackTrace "dicta does not run Template Haskell"
