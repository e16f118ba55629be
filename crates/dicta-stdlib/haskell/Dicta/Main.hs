{-# LANGUAGE NoImplicitPrelude #-}

-- | What surrounds a program's @main@: reporting an uncaught exception, and choosing how to exit.
module Dicta.Main (runMain, reportError, uncaughtHandler) where

import Dicta.Base
import Dicta.Exception
import Dicta.Exception.Catch
import Dicta.Exception.Standard
import Dicta.Exit
import Dicta.List (head)
import Dicta.Prim.Fault (catchIO)
import Dicta.Prim.Handle
import Dicta.Prim.Mutable (Ref, newRef, readRef)
import Dicta.Prim.System
import Dicta.Show

runMain :: IO a -> IO ()
runMain main = (main `thenIO` returnIO ()) `catch` finish

-- | Showing an exception may throw another, which is then reported in its place.
finish :: SomeException -> IO ()
finish exception = runMain $ case fromException exception of
  Just ExitSuccess -> exitProgram 0
  Just (ExitFailure status) -> exitProgram (if status == 0 then 255 else status)
  Nothing -> case (fromException exception, ending exception) of
    -- A shell stops a script only if the program seems to have died of the interrupt.
    (Just UserInterrupt, _) -> exitProgram (-2)
    (_, (status, _)) -> reportError exception `thenIO` exitProgram status

-- | What is done with an exception that ends a thread.
uncaughtHandler :: Ref (SomeException -> IO ())
uncaughtHandler = unsafePerformIO (newRef describe)
  where
    describe exception = report (displayException exception ++ snd (ending exception))
{-# NOINLINE uncaughtHandler #-}

reportError :: SomeException -> IO ()
reportError exception = readRef uncaughtHandler `bindIO` ($ exception)

-- | The exit status, and what to add to the message.
ending :: SomeException -> (Int, String)
ending exception = case fromException exception of
  Just StackOverflow -> (2, " (`--stack-limit` sets how much the program may use)")
  Just HeapOverflow -> (251, " (`--heap-limit` sets how much the program may use)")
  _ -> (1, "")

-- | The program may have closed either stream, and that must not hide its failure.
report :: String -> IO ()
report message =
  evaluateIO (evaluated message)
    `thenIO` regardless (flushHandle standardOutput)
    `thenIO` regardless (readRef commandLine `bindIO` signed)
  where
    signed command = traceLine (head command ++ ": " ++ message)
    regardless action = catchIO action (\_ -> returnIO ())
