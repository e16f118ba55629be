-- A bank's ledger, with records, references, exceptions and commands that are read by derived instances.
-- benchmark: 40000
{-# LANGUAGE DeriveAnyClass, NamedFieldPuns, RecordWildCards #-}
module Main (main) where

import Control.Exception
import Control.Monad
import Control.Monad.Reader
import Data.Either (partitionEithers)
import Data.IORef
import Data.Map qualified as Map
import System.Environment (getArgs)
import System.IO.Error (isDoesNotExistError)
import Text.Printf (printf)
import Text.Read (readMaybe)

newtype Cents = Cents Int
  deriving (Eq, Ord, Show, Read)

data Plan = Basic | Overdraft {limit :: Cents}
  deriving (Eq, Show, Read)

data Account = Account {owner :: String, plan :: Plan, balance :: !Int}
  deriving (Show)

data Command
  = Open String Plan
  | Deposit String Cents
  | Transfer {from, to :: String, amount :: Cents}
  | Split String Int
  deriving (Show, Read)

data Refusal = NoAccount String | Duplicate String | Short {who :: String, by :: Int}
  deriving (Show, Exception)

data Bank = Bank {accounts :: IORef (Map.Map String Account), commits :: IORef Int}

type Teller = ReaderT Bank IO

refuse :: MonadIO m => Refusal -> m a
refuse = liftIO . throwIO

account :: String -> Teller Account
account name = asks accounts >>= liftIO . readIORef >>= maybe (refuse (NoAccount name)) pure . Map.lookup name

store :: Account -> Teller ()
store updated = asks accounts >>= \ref -> liftIO (modifyIORef' ref (Map.insert (owner updated) updated))

adjust :: String -> Int -> Teller ()
adjust name change = do
  current@Account {plan, balance} <- account name
  let lowest | Overdraft (Cents allowed) <- plan = -allowed
             | otherwise = 0
  when (balance + change < lowest) $ refuse Short {who = name, by = lowest - balance - change}
  store current {balance = balance + change}

perform :: Command -> Teller ()
perform (Open owner plan) = do
  taken <- asks accounts >>= fmap (Map.member owner) . liftIO . readIORef
  if taken then refuse (Duplicate owner) else store Account {balance = 0, ..}
perform (Deposit name (Cents n)) = adjust name n
perform Transfer {amount = Cents n, ..} = adjust to n >> adjust from (-n)
perform (Split name ways) = do
  Account {balance} <- account name
  share <- liftIO (evaluate (balance `div` ways))
  adjust name (share - balance)

-- A command that fails half-way leaves no trace.
atomically :: Bank -> Teller a -> IO a
atomically bank@Bank {..} action =
  bracketOnError (readIORef accounts) (writeIORef accounts) $ \_ ->
    runReaderT action bank <* modifyIORef' commits succ

attempt :: Bank -> String -> IO (Either String ())
attempt bank line =
  (Right <$> atomically bank (perform (maybe (errorWithoutStackTrace "unreadable") id (readMaybe line))))
    `catches` [ Handler (\(refusal :: Refusal) -> failed (show refusal))
              , Handler (\(problem :: ArithException) -> failed (displayException problem))
              , Handler (\(ErrorCall message) -> failed message)
              ]
  where
    failed why = pure (Left (line ++ ": " ++ why))

script :: [String]
script =
  [ "Open \"north\" Basic"
  , "Open \"south\" (Overdraft {limit = Cents 500})"
  , "Open \"north\" Basic"
  , "Deposit \"north\" (Cents 1250)"
  , "Transfer {from = \"south\", to = \"north\", amount = Cents 300}"
  , "Transfer {from = \"south\", to = \"north\", amount = Cents 300}"
  , "Deposit \"east\" (Cents (-1))"
  , "Split \"north\" 0"
  , "Rob \"north\""
  ]

main :: IO ()
main = do
  rounds <- maybe 50 id . (readMaybe <=< foldr (const . Just) Nothing) <$> getArgs
  bank <- Bank <$> newIORef Map.empty <*> newIORef 0
  (failures, _) <- partitionEithers <$> mapM (attempt bank) script
  mapM_ putStrLn failures
  outcomes <- forM [1 .. rounds] $ \n ->
    let (from, to) = if n `mod` 3 == 0 then ("south", "north") else ("north", "south")
     in attempt bank (show Transfer {amount = Cents (n * 37 `mod` 400), ..})
  printf "%d of %d transfers were refused\n" (length [() | Left _ <- outcomes]) (rounds :: Int)
  missing <- tryJust (guard . isDoesNotExistError) (readFile "no-such-ledger.txt")
  putStrLn (either (const "there is no saved ledger") id missing)
  flip finally (readIORef (commits bank) >>= printf "%d commits\n") $
    readIORef (accounts bank) >>= mapM_ (\Account {..} ->
      printf "%-6s %8.2f  %s\n" owner (fromIntegral balance / 100 :: Double) (show plan))
