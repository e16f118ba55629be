{-# LANGUAGE DataKinds #-}

-- | What a quote of Template Haskell expands to. Only the types matter: an installed GHC's
-- declarations take the place of the data types here, and the program is never run.
module Dicta.Quotation where

import Dicta.Builtin (TYPE)
import Dicta.Quote

data Name

data Pat

data Type

data Dec

-- | A splice or a lifted variable, which has to be in the monad of its quote.
type Hole m = m ()

quotedName :: String -> Name
quotedName = neverRun

quotedExpr :: Quote m => [Hole m] -> m Exp
quotedExpr = neverRun

quotedPattern :: Quote m => [Hole m] -> m Pat
quotedPattern = neverRun

quotedType :: Quote m => [Hole m] -> m Type
quotedType = neverRun

quotedDeclarations :: Quote m => [Hole m] -> m [Dec]
quotedDeclarations = neverRun

exprHole :: m Exp -> Hole m
exprHole = neverRun

patternHole :: m Pat -> Hole m
patternHole = neverRun

typeHole :: m Type -> Hole m
typeHole = neverRun

declarationsHole :: m [Dec] -> Hole m
declarationsHole = neverRun

liftedHole :: forall r (t :: TYPE r) m. Lift t => t -> Hole m
liftedHole = neverRun

-- | The body hands its argument to each of its splices, which ties them to the monad.
typedQuote :: forall r (a :: TYPE r) m. Quote m => [Hole m] -> (Hole m -> a) -> Code m a
typedQuote = neverRun

typedSplice :: forall r (a :: TYPE r) m. Hole m -> Code m a -> a
typedSplice = neverRun

neverRun :: a
neverRun = errorWithoutStackTrace "dicta does not run Template Haskell"
