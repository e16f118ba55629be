-- | Making the calls. A function that acts is called in episodes: short runs of calls that share
-- one fresh world, with its mutable objects, its folder and its standard streams.
module Episode (playAll) where

import Control.Concurrent
import Control.Exception
import Control.Monad
import Data.ByteString.Char8 qualified as Bytes
import Data.Char (isUpper)
import Data.Function (on)
import Data.IORef
import Data.List (groupBy, intercalate, (\\))
import Data.Maybe (fromMaybe, isJust)
import GHC.Conc
import GHC.IO.Handle (hDuplicateTo)
import Sample
import Samples.Files
import Samples.Mutable
import System.Directory
import System.IO
import System.IO.Error (tryIOError)
import System.Random (mkStdGen, setStdGen)
import System.Timeout (Timeout, timeout)

-- | Where the worlds have their folders, and the files that stand in for the standard streams.
data Stage = Stage {folder :: FilePath, used :: IORef Int, input :: Handle, output :: Handle}

-- | Writes a line of the file @report@ for each pure call and each episode. It changes files only
-- below @scratch@.
playAll :: FilePath -> Definedness -> Int -> [Call] -> IO ()
playAll scratch wanted count calls = do
  setCurrentDirectory scratch
  report <- openFile "report" WriteMode
  hSetBuffering report LineBuffering
  Bytes.writeFile "input" (Bytes.pack "42\n\206\187 b\n\nlast")
  let worlds = scratch ++ "/worlds"
  removePathForcibly worlds
  stage <-
    Stage worlds <$> newIORef 0 <*> openFile "input" ReadMode <*> openFile "output" ReadWriteMode
  reset stage
  -- Made-up actions fail on purpose, in threads of their own too.
  setUncaughtExceptionHandler (\_ -> pure ())
  forM_ (groupBy ((==) `on` moduleOf) calls) $ \relatives -> do
    let actors = filter (isJust . needs) relatives
    forM_ relatives $ \call -> forM_ [1 .. count] $ \number -> do
      let setting = Setting wanted (pieces call) (2 + number `mod` 11) []
          seed = stir (foldl' stir 0 (map fromEnum (name call))) number
          made gen = generate gen setting seed
      line <- timeout 20000000 $ case needs call of
        Just given -> play stage given setting seed (made (script actors call))
        Nothing -> unwords . (name call :) <$> mapM asFarAsDefined (made (invoke call))
      hPutStrLn report (fromMaybe (name call ++ " does not end") line)
  setCurrentDirectory scratch
  removePathForcibly worlds
  -- GHCi goes on reading its commands from there.
  hSeek (input stage) SeekFromEnd 0
  hDuplicateTo (input stage) stdin

moduleOf :: Call -> [String]
moduleOf = takeWhile (any isUpper . take 1) . words . map (\c -> if c == '.' then ' ' else c) . name

-- | The call among some others.
script :: [Call] -> Call -> Gen [Call]
script others call = do
  let other = pick (map pure others)
      companions limit = below limit >>= (`replicateM` pick [pure call, other, other])
  before <- companions 5
  after <- companions 3
  pure (before ++ call : after)

-- | Each step has a thread, so one that waits can be woken by a later one. After each comes what it
-- has changed, and then a tab.
play :: Stage -> World -> Setting -> Word -> [Call] -> IO String
play stage given outer seed calls = do
  setStdGen (mkStdGen 1)
  objects <- liftA2 (:) newJournal (if given == Files then reset stage >> furnish else newObjects)
  let setting = outer {vocabulary = names, world = objects}
  steps <- newIORef []
  known <- newIORef []
  let changes = do
        texts <- readIORef steps >>= mapM (fmap unwords . readIORef . snd)
        states <- describeObjects setting
        files <- if given == Files then describeFiles stage else pure []
        let now = texts ++ states ++ files
        before <- readIORef known
        (now \\ before) <$ writeIORef known now
  _ <- changes
  told <- forM (zip [1 ..] calls) $ \(number, call) -> do
    text <- newIORef ['#' : show number]
    thread <- forkIO . forM_ (generate (invoke call) setting (stir seed number)) $ \part ->
      asFarAsDefined part >>= \seen -> modifyIORef text (++ [seen])
    modifyIORef steps ((thread, text) :)
    readIORef steps >>= settle . map fst
    (name call :) <$> changes
  readIORef steps >>= mapM_ (killThread . fst)
  when (given == Files) (generate closeAll setting 0)
  ending <- changes
  pure (intercalate "\t" (map unwords (told ++ [name (last calls) : "finally" : ending])))

reset :: Stage -> IO ()
reset stage = do
  hSeek (input stage) AbsoluteSeek 0
  hDuplicateTo (input stage) stdin
  -- In GHC, the duplicate of a handle that only reads is binary.
  hSetEncoding stdin utf8
  hDuplicateTo (output stage) stdout
  hSetFileSize (output stage) 0
  hSeek (output stage) AbsoluteSeek 0
  -- The earlier folders stay. A new file could get the inode of one that an abandoned handle locks.
  fresh <- (\number -> folder stage ++ '/' : show number) <$> readIORef (used stage)
  modifyIORef (used stage) (+ 1)
  createDirectoryIfMissing True fresh
  setCurrentDirectory fresh

describeObjects :: Setting -> IO [String]
describeObjects setting = forM (zip [1 :: Int ..] (world setting)) $ \(number, Object object) ->
  asFarAsDefined (show number ++ ":" ++ generate (observe object) setting 0)

-- | The files and standard output.
describeFiles :: Stage -> IO [String]
describeFiles stage = do
  files <- either (pure . show) id <$> tryIOError (contents ".")
  hFlush stdout
  hSeek (output stage) AbsoluteSeek 0
  printed <- Bytes.hGet (output stage) 10000
  pure (("stdout=" ++ show printed) : files)

-- | Returns once each thread has ended or waits for another, and those that they forked have run.
settle :: [ThreadId] -> IO ()
settle threads = do
  replicateM_ 4 yield
  statuses <- mapM threadStatus threads
  unless (all (`elem` resting) statuses) (settle threads)
  where
    resting = ThreadFinished : ThreadDied : map ThreadBlocked waits
    waits = [BlockedOnMVar, BlockedOnSTM, BlockedOnBlackHole]

-- | The start of a text, which ends with the first line of any error that it meets.
asFarAsDefined :: String -> IO String
asFarAsDefined text = atOnce `catch` unlessKilled (\_ -> byCharacter start)
  where
    start = map visible (take 400 text)
    atOnce = start <$ evaluate (foldr seq () start)
    byCharacter rest = handle (unlessKilled (byCharacter . told)) $
      evaluate (foldr seq rest (take 1 rest)) >>= \forced -> case forced of
        [] -> pure ""
        c : others -> (c :) <$> byCharacter others
    told problem = "<" ++ map visible (takeWhile (/= '\n') (show problem)) ++ ">"
    visible c = if c < ' ' || c >= '\xd800' && c < '\xe000' then '~' else c

unlessKilled :: (SomeException -> IO a) -> SomeException -> IO a
unlessKilled handler problem
  | fromException problem == Just ThreadKilled = throwIO problem
  | Just (_ :: Timeout) <- fromException problem = throwIO problem
  | otherwise = handler problem
