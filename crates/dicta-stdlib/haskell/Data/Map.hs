-- | Ordered maps, with lazy values. Meant to be imported qualified.
module Data.Map (module Data.Map.Lazy) where

import Data.Map.Lazy
import Prelude ()
