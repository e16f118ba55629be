-- | Operations that let effects into a lazy state thread, or run out of their order.
module Control.Monad.ST.Lazy.Unsafe (unsafeInterleaveST, unsafeIOToST) where

import Dicta.ST qualified as Strict
import Dicta.ST.Lazy

unsafeIOToST :: IO a -> ST s a
unsafeIOToST = strictToLazyST . Strict.ST
