-- | Numbers of fixed size, and the helpers for calling C that need no pointers.
module Foreign (module All) where

import Data.Bits as All
import Data.Int as All
import Data.Word as All
import Foreign.Marshal as All
