-- | A state thread in which a step is performed only when a result needs it, or a later step does.
module Control.Monad.ST.Lazy
  ( ST, runST, fixST, strictToLazyST, lazyToStrictST, RealWorld, stToIO
  ) where

import Dicta.ST (RealWorld)
import Dicta.ST.Lazy
