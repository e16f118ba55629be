-- | The helpers for calling C that need no pointers.
module Foreign.Marshal (module All) where

import Foreign.Marshal.Error as All
import Foreign.Marshal.Utils as All
