-- | C's types, without its strings and error codes.
module Foreign.C (module Foreign.C.Types) where

import Foreign.C.Types
