-- | A state thread in which a step is performed only when a result needs it, or a later step does.
module Dicta.ST.Lazy where

import Control.Monad (ap, liftM)
import Control.Monad.Fix (MonadFix (..))
import Dicta.Builtin (Type)
import Dicta.Prim (evaluateIO, unsafePerformIO)
import Dicta.ST (RealWorld)
import Dicta.ST qualified as Strict

-- | Evaluating one performs all the steps before it.
data Past = Past

type role ST nominal representational
newtype ST (s :: Type) a = ST {after :: Past -> (a, Past)}

instance Functor (ST s) where
  fmap = liftM

instance Applicative (ST s) where
  pure x = ST (x,)
  (<*>) = ap

instance Monad (ST s) where
  first >>= rest = ST (\past -> let (x, later) = after first past in after (rest x) later)

instance MonadFix (ST s) where
  mfix = fixST

runST :: (forall s. ST s a) -> a
runST action = fst (after action Past)

fixST :: (a -> ST s a) -> ST s a
fixST f = ST (\past -> let outcome = after (f (fst outcome)) past in outcome)

strictToLazyST :: Strict.ST s a -> ST s a
strictToLazyST (Strict.ST action) =
  ST (\past -> unsafePerformIO (evaluateIO past >> action >>= \x -> pure (x, Past)))

lazyToStrictST :: ST s a -> Strict.ST s a
lazyToStrictST action = Strict.ST $ do
  -- Taking the past from an action keeps the steps from being shared between performances.
  now <- evaluateIO Past
  (x, Past) <- evaluateIO (after action now)
  pure x

stToIO :: ST RealWorld a -> IO a
stToIO = Strict.stToIO . lazyToStrictST

-- | Waits for the steps before it, but no later step waits for it.
unsafeInterleaveST :: ST s a -> ST s a
unsafeInterleaveST action = ST (\past -> (fst (after action past), past))
