{-# LANGUAGE NoImplicitPrelude #-}

-- | Holding off exceptions from other threads, and releasing resources in spite of exceptions.
module Dicta.Exception.Mask
  ( MaskingState (..), getMaskingState, mask, mask_, uninterruptibleMask, uninterruptibleMask_
  , interruptible, allowInterrupt, bracket, bracket_, bracketOnError, finally
  ) where

import Dicta.Base
import Dicta.Exception.Catch (onException)
import Dicta.Monad
import Dicta.Prim.Fault
import Dicta.Show

data MaskingState = Unmasked | MaskedInterruptible | MaskedUninterruptible
  deriving (Eq, Show)

getMaskingState :: IO MaskingState
getMaskingState = fmap describe getMasking
  where
    describe Open = Unmasked
    describe OpenWhileBlocked = MaskedInterruptible
    describe _ = MaskedUninterruptible

mask, uninterruptibleMask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
mask body = do
  outer <- getMasking
  let inner = case outer of { Open -> OpenWhileBlocked; _ -> outer }
  withMasking inner (body (withMasking outer))
uninterruptibleMask body = do
  outer <- getMasking
  withMasking Closed (body (withMasking outer))

mask_, uninterruptibleMask_, interruptible :: IO a -> IO a
mask_ action = mask (\_ -> action)
uninterruptibleMask_ = withMasking Closed
interruptible action = do
  outer <- getMasking
  case outer of
    OpenWhileBlocked -> withMasking Open action
    _ -> action

allowInterrupt :: IO ()
allowInterrupt = interruptible (pure ())

bracket, bracketOnError :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracket acquire release use = mask $ \restore -> do
  resource <- acquire
  (restore (use resource) `onException` release resource) <* release resource
bracketOnError acquire release use = mask $ \restore -> do
  resource <- acquire
  restore (use resource) `onException` release resource

bracket_ :: IO a -> IO b -> IO c -> IO c
bracket_ before after action = bracket before (const after) (const action)

finally :: IO a -> IO b -> IO a
finally action cleanUp = bracket_ (pure ()) cleanUp action
