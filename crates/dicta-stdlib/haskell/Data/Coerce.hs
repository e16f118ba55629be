-- | Free conversions between types that differ only in their newtypes.
module Data.Coerce (Coercible, coerce) where

import Dicta.Prim (Coercible, coerce)
