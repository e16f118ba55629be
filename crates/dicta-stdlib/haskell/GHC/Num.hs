-- | The 'Num' class, and the whole numbers of any size.
module GHC.Num
  ( Num (..), subtract, module GHC.Num.Integer, module GHC.Num.Natural
  ) where

import GHC.Num.Integer
import GHC.Num.Natural
