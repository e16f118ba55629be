{-# LANGUAGE NoImplicitPrelude #-}

-- | What the prompt wraps around a statement in order to run it.
module Dicta.Prompt
  ( performed,
    thenPerform,
    performNothing,
    withArguments,
    reportingExceptions,
  )
where

import Dicta.Base
import Dicta.Exception
import Dicta.Exception.Catch
import Dicta.Exception.Standard
import Dicta.Prim.Fault (catchIO)
import Dicta.Prim.Handle
import Dicta.Prim.System
import System.Environment (withArgs)

-- | @x <- action@ becomes the top-level binding @(done, x) = performed action@. Evaluating @done@
-- performs the action, and leaves its result as lazy as it was.
performed :: IO a -> ((), a)
performed action = unsafePerformIO (action `bindIO` \result -> returnIO ((), result))

thenPerform :: a -> IO () -> IO ()
thenPerform value rest = evaluateIO value `thenIO` rest

performNothing :: IO ()
performNothing = returnIO ()

withArguments :: [[Char]] -> IO a -> IO ()
withArguments arguments action = withArgs arguments action `thenIO` performNothing

-- | No exception ends a session, not even an exit code. The status tells the prompt to bind
-- nothing.
reportingExceptions :: IO () -> IO ()
reportingExceptions action = action `catch` \exception -> report exception `thenIO` exitProgram 1

-- | Showing an exception may throw another, which is then reported in its place.
report :: SomeException -> IO ()
report exception = write `catch` report
  where
    write =
      evaluateIO (evaluated message)
        `thenIO` regardless (flushHandle standardOutput)
        `thenIO` regardless (traceLine message)
    message = case fromException exception of
      Just UserInterrupt -> "Interrupted."
      _ -> "*** Exception: " ++ displayException exception
    regardless action = catchIO action (\_ -> performNothing)
