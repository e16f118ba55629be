-- | The two names of this module that need no unboxed types.
module GHC.Exts (IsString (..), Constraint) where

import Data.String (IsString (..))
import Dicta.Builtin (Constraint)
