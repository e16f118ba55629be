-- | GHC's own module for actions, without their representation.
module GHC.IO
  (module All, ioToST, catchException, catchAny, mplusIO, mkUserError, unsafeUnmask) where

import Control.Applicative ((<|>))
import Control.Exception (Exception (..), SomeException (..))
import Control.Exception as All
  ( MaskingState (..), bracket, catch, evaluate, finally, getMaskingState, interruptible, mask
  , mask_, onException, throwIO, uninterruptibleMask, uninterruptibleMask_
  )
import Control.Monad.ST (RealWorld, ST)
import Control.Monad.ST as All (stToIO)
import Control.Monad.ST.Unsafe as All (unsafeIOToST, unsafeSTToIO)
import Dicta.Prim.Fault (Masking (Open), withMasking)
import GHC.IO.Unsafe as All
import Prelude
import Prelude as All (FilePath, IO)

ioToST :: IO a -> ST RealWorld a
ioToST = unsafeIOToST

-- | Unlike 'catch', these two evaluate the action before the handler is in place.
catchException :: Exception e => IO a -> (e -> IO a) -> IO a
catchException !action = catch action

catchAny :: IO a -> (forall e. Exception e => e -> IO a) -> IO a
catchAny action handler = catchException action (\(SomeException e) -> handler e)

mplusIO :: IO a -> IO a -> IO a
mplusIO = (<|>)

mkUserError :: [Char] -> SomeException
mkUserError = toException . userError

unsafeUnmask :: IO a -> IO a
unsafeUnmask = withMasking Open
