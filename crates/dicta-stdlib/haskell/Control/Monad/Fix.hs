-- | Monads in which an action can use its own result.
module Control.Monad.Fix (MonadFix (..), fix) where

import Data.Function (fix)
import Dicta.Base (NonEmpty (..))
import Dicta.Monad (nonEmptyToList)
import Dicta.ST

class Monad m => MonadFix m where
  mfix :: (a -> m a) -> m a

instance MonadFix IO where
  mfix = fixIO

instance MonadFix (ST s) where
  mfix = fixST

instance MonadFix Maybe where
  mfix f = fix (f . maybe (errorWithoutStackTrace "mfix Maybe: Nothing") id)

instance MonadFix (Either e) where
  mfix f = fix (f . either (\_ -> errorWithoutStackTrace "mfix Either: Left") id)

-- | Each element is the fixed point of the function's element at the same position.
instance MonadFix [] where
  mfix f = case fix (f . head) of
    [] -> []
    x : _ -> x : mfix (tail . f)

instance MonadFix NonEmpty where
  mfix f = fix (head . list) :| mfix (tail . list)
    where
      list = nonEmptyToList . f

instance MonadFix ((->) r) where
  mfix f env = fix (`f` env)
