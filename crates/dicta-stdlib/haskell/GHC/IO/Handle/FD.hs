-- | The standard streams, and opening files.
module GHC.IO.Handle.FD (module GHC.IO.StdHandles) where

import GHC.IO.StdHandles
