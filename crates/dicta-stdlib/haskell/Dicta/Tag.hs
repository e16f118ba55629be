{-# LANGUAGE DataKinds #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE NoImplicitPrelude #-}

-- | The numbers of constructors, which the compiler has rules for. Programs get these names only
-- from an installed GHC.
module Dicta.Tag where

import Dicta.Builtin (Int#, RuntimeRep (BoxedRep), TYPE)

-- | Solved by the compiler, for a data type whose constructors are all in scope.
class DataToTag (a :: TYPE (BoxedRep levity)) where
  dataToTag# :: a -> Int#

-- | Each use must be applied, and must give an enumeration.
foreign import prim tagToEnum# :: Int# -> a
