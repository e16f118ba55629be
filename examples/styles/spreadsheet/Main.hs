-- A spreadsheet in several modules, with an abstract type, re-exports and qualified imports.
module Main (main) where

import Control.Monad (foldM_)
import Sheet (Sheet)
import qualified Sheet

command :: Sheet -> String -> IO Sheet
command sheet "show" = sheet <$ putStr (Sheet.render sheet)
command sheet line = case Sheet.parseAssignment line of
  Just (cell, formula) -> pure (Sheet.set cell formula sheet)
  Nothing -> sheet <$ putStrLn ("? " ++ line)

main :: IO ()
main = getContents >>= foldM_ command mempty . lines
