{-# LANGUAGE GADTs #-}

-- | A cast that nothing checks.
module Unsafe.Coerce (unsafeCoerce, UnsafeEquality (..), unsafeEqualityProof) where

import Dicta.Prim (unsafeCoerce)

data UnsafeEquality a b where
  UnsafeRefl :: UnsafeEquality a a

unsafeEqualityProof :: forall a b. UnsafeEquality a b
unsafeEqualityProof = unsafeCoerce (UnsafeRefl @a)
