{-# LANGUAGE OverloadedStrings #-}

-- Analyses a web server's log in stages, each of which has threads of its own. Bounded queues join
-- the stages, so a slow one holds back those before it. Whatever the order in which the threads
-- run, the report is the same.
-- benchmark: 150000
import Control.Concurrent
import Control.Concurrent.STM
import Control.Exception
import Control.Monad
import Data.List (sortOn)
import Data.Map.Strict (Map)
import Data.Map.Strict qualified as Map
import Data.Ord (Down (..))
import Data.Text (Text)
import Data.Text qualified as Text
import Data.Text.IO qualified as Text
import Data.Text.Read (decimal)
import System.Environment (getArgs)
import System.Timeout (timeout)

-- * Pipes that can be closed

data Pipe a = Pipe {queue :: TBQueue a, closed :: TVar Bool}

newPipe :: IO (Pipe a)
newPipe = Pipe <$> newTBQueueIO 16 <*> newTVarIO False

send :: Pipe a -> a -> IO ()
send pipe = atomically . writeTBQueue (queue pipe)

close :: Pipe a -> IO ()
close pipe = atomically (writeTVar (closed pipe) True)

-- | Handles what arrives, until the pipe is both empty and closed.
drain :: Pipe a -> (a -> IO ()) -> IO ()
drain pipe handler = do
  next <- atomically ((Just <$> readTBQueue (queue pipe)) `orElse` (Nothing <$ ended))
  forM_ next (\item -> handler item >> drain pipe handler)
  where
    ended = readTVar (closed pipe) >>= check

-- | Starts so many workers, and gives an action that waits for all of them.
stage :: Int -> IO () -> IO (IO ())
stage workers work = do
  running <- newTVarIO workers
  replicateM_ workers (forkFinally work (\_ -> atomically (modifyTVar' running (subtract 1))))
  pure (atomically (readTVar running >>= check . (== 0)))

-- * The log

-- | The page, the status, and the milliseconds that it took.
data Request = Request Text Int Int

logLine :: Int -> Text
logLine n
  | n `mod` 997 == 0 = "-- rotated --"
  | otherwise = Text.unwords ["GET", page <> "?id=" <> Text.show n, code, Text.show time <> "ms"]
  where
    noise = n * n `mod` 8191
    page = ["/", "/search", "/cart", "/Café", "/help", "/login"] !! (noise `mod` 6)
    code = if noise `mod` 23 == 0 then "500" else "200"
    time = 5 + noise `mod` (40 * Text.length page)

parse :: Text -> Maybe Request
parse line = case Text.words line of
  ["GET", target, code, time]
    | Right (number, "") <- decimal code, Right (taken, "ms") <- decimal time ->
        Just (Request (Text.toLower (Text.takeWhile (/= '?') target)) number taken)
  _ -> Nothing

data Totals = Totals {hits, failures, slowest :: !Int}

instance Semigroup Totals where
  Totals a b c <> Totals x y z = Totals (a + x) (b + y) (max c z)

tally :: Request -> Map Text Totals -> Map Text Totals
tally (Request page code time) = Map.insertWith (<>) page (Totals 1 (fromEnum (code >= 500)) time)

report :: (Text, Totals) -> Text
report (page, totals) =
  Text.justifyLeft 10 ' ' page <> foldMap (column . ($ totals)) [hits, failures, slowest]
  where
    column = Text.justifyRight 8 ' ' . Text.show

main :: IO ()
main = do
  size <- last . (15000 :) . map read <$> getArgs
  rawLines <- newPipe
  requests <- newPipe
  rejected <- newTVarIO (0 :: Int)
  table <- newTVarIO Map.empty
  let reject = atomically (modifyTVar' rejected (+ 1))
  _ <- forkIO (mapM_ (send rawLines . logLine) [1 .. size] `finally` close rawLines)
  parsers <- stage 4 (drain rawLines (maybe reject (send requests) . parse))
  counters <- stage 2 (drain requests (atomically . modifyTVar' table . tally))
  finished <- timeout 600000000 (parsers >> close requests >> counters)
  putStrLn (maybe "gave up" (const "page          hits  failed slowest") finished)
  readTVarIO table >>= mapM_ (Text.putStrLn . report) . sortOn (Down . hits . snd) . Map.toList
  readTVarIO rejected >>= \count -> putStrLn (show count ++ " lines were not requests")
