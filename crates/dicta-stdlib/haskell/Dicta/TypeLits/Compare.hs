{-# LANGUAGE DataKinds #-}

-- | Proofs about literal types, from what comparing their values has shown.
module Dicta.TypeLits.Compare (decided, ordered) where

import Data.Type.Ord (OrderingI (..))
import Data.Void (Void)
import Dicta.Prim (unsafeCoerce)

decided :: Maybe proof -> Either (proof -> Void) proof
decided = maybe (Left (`seq` impossible)) Right
  where
    impossible = errorWithoutStackTrace "a proof that two different literals are equal"

-- | A proof has no content, so one about other literals serves.
ordered :: Ordering -> OrderingI a b
ordered LT = unsafeCoerce (LTI :: OrderingI 0 1)
ordered EQ = unsafeCoerce (EQI :: OrderingI 0 0)
ordered GT = unsafeCoerce (GTI :: OrderingI 1 0)
