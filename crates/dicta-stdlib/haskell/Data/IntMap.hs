-- | Maps from 'Int', with lazy values. Meant to be imported qualified.
module Data.IntMap (module Data.IntMap.Lazy) where

import Data.IntMap.Lazy
import Prelude ()
