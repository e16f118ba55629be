-- | A cast that nothing checks.
module Unsafe.Coerce (unsafeCoerce) where

import Dicta.Prim (unsafeCoerce)
