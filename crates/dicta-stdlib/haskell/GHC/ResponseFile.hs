-- | Arguments that are kept in a file, and named as @\@FILE@.
module GHC.ResponseFile
  (getArgsWithResponseFiles, expandResponse, escapeArgs, unescapeArgs) where

import Control.Exception (IOException, catch)
import Data.Char (isSpace)
import System.Environment (getArgs)
import System.Exit (die)

getArgsWithResponseFiles :: IO [String]
getArgsWithResponseFiles = getArgs >>= expandResponse

expandResponse :: [String] -> IO [String]
expandResponse = fmap concat . traverse expand
  where
    expand ('@' : path) = unescapeArgs <$> readFile path `catch` giveUp
    expand argument = pure [argument]
    giveUp (problem :: IOException) = die ("Error reading response file: " ++ show problem)

escapeArgs :: [String] -> String
escapeArgs = unlines . map (concatMap escape)
  where
    escape c = ['\\' | isSpace c || c `elem` "\\'\""] ++ [c]

unescapeArgs :: String -> [String]
unescapeArgs = filter (not . null) . go Nothing ""
  where
    -- Takes the quote that is open, and the argument so far in reverse.
    go :: Maybe Char -> String -> String -> [String]
    go _ seen [] = [reverse seen]
    go quote seen (c : rest)
      | c == '\\' = go quote (take 1 rest ++ seen) (drop 1 rest)
      | Just c == quote = go Nothing seen rest
      | Nothing <- quote, c `elem` "'\"" = go (Just c) seen rest
      | Nothing <- quote, isSpace c = reverse seen : go Nothing "" rest
      | otherwise = go quote (c : seen) rest
