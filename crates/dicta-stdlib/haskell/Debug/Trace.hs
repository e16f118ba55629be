-- | Writing messages to standard error from pure code.
module Debug.Trace
  ( trace, traceId, traceShow, traceShowId, traceWith, traceShowWith, traceStack, traceIO
  , traceM, traceShowM, putTraceMsg
  , traceEvent, traceEventWith, traceEventIO, flushEventLog, traceMarker, traceMarkerIO
  ) where

import Dicta.Prim (unsafePerformIO)
import Dicta.Prim.System (traceLine)

traceIO, putTraceMsg :: String -> IO ()
traceIO = traceLine
putTraceMsg = traceLine

trace, traceStack :: String -> a -> a
trace message x = unsafePerformIO (x <$ traceIO message)
traceStack = trace

traceId :: String -> String
traceId message = trace message message

traceShow :: Show a => a -> b -> b
traceShow = trace . show

traceShowId :: Show a => a -> a
traceShowId x = traceShow x x

traceWith :: (a -> String) -> a -> a
traceWith describe x = trace (describe x) x

traceShowWith :: Show b => (a -> b) -> a -> a
traceShowWith f = traceWith (show . f)

traceM :: Applicative f => String -> f ()
traceM message = trace message (pure ())

traceShowM :: (Show a, Applicative f) => a -> f ()
traceShowM = traceM . show

-- * Events, which go nowhere since there is no event log

traceEvent, traceMarker :: String -> a -> a
traceEvent _ x = x
traceMarker _ x = x

traceEventIO, traceMarkerIO :: String -> IO ()
traceEventIO _ = pure ()
traceMarkerIO _ = pure ()

traceEventWith :: (a -> String) -> a -> a
traceEventWith _ x = x

flushEventLog :: IO ()
flushEventLog = pure ()
