{-# LANGUAGE DerivingStrategies #-}

-- | Local mutable state, which is 'IO' under a type that keeps its effects from escaping.
module Dicta.ST where

import Dicta.Builtin (Type)
import Dicta.Exception (Exception, throwIO)
import Dicta.Exception.Standard (NonTermination (..))
import Dicta.Prim
import Dicta.Prim.Mutable

-- | The thread of state that 'IO' works on.
data RealWorld

type role ST nominal representational
newtype ST (s :: Type) a = ST (IO a)
  deriving newtype (Functor, Applicative, Monad, Semigroup, Monoid)

instance MonadFail (ST s) where
  fail = errorWithoutStackTrace

instance Show (ST s a) where
  show _ = "<<ST action>>"

runST :: (forall s. ST s a) -> a
runST action = unsafePerformIO (stToIO action)

stToIO :: ST RealWorld a -> IO a
stToIO (ST action) = action

fixST :: (a -> ST s a) -> ST s a
fixST f = ST (feedBack NonTermination (\result -> case f result of ST action -> action))

fixIO :: (a -> IO a) -> IO a
fixIO = feedBack FixIOException

data FixIOException = FixIOException

instance Show FixIOException where
  show FixIOException = "cyclic evaluation in fixIO"

instance Exception FixIOException

-- | Gives an action its own result. Evaluating that too early throws the exception.
feedBack :: Exception e => e -> (a -> IO a) -> IO a
feedBack tooEarly f = do
  cell <- newRef Nothing
  result <- unsafeInterleaveIO (readRef cell >>= maybe (throwIO tooEarly) pure) >>= f
  result <$ writeRef cell (Just result)
