module Sheet (Sheet, set, render, module Sheet.Formula) where

import Control.Monad (join, when)
import Control.Monad.Except
import Control.Monad.Reader
import Data.List (nub, sort)
import qualified Data.Map as M
import Numeric (showFFloat)
import Sheet.Formula

newtype Sheet = Sheet (M.Map Cell Formula)
  deriving (Semigroup, Monoid)

data Problem = Cycle | DivideByZero
  deriving (Show)

set :: Cell -> Formula -> Sheet -> Sheet
set cell formula (Sheet cells) = Sheet (M.insert cell formula cells)

valueAt :: (MonadReader [Cell] m, MonadError Problem m) => Sheet -> Cell -> m Double
valueAt sheet@(Sheet cells) cell = do
  asks (elem cell) >>= flip when (throwError Cycle)
  local (cell :) (maybe (pure 0) value (M.lookup cell cells))
  where
    value (Number x) = pure x
    value (Total from to) = sum <$> mapM (valueAt sheet) (block from to)
    value (Apply symbol left right) = join (operate symbol <$> value left <*> value right)
    operate '+' x y = pure (x + y)
    operate '*' x y = pure (x * y)
    operate _ x y = if y == 0 then throwError DivideByZero else pure (x / y)

render :: Sheet -> String
render sheet@(Sheet cells) = unlines [concat [pad (shown (Cell c r)) | c <- along column] | r <- along row]
  where
    along :: Ord a => (Cell -> a) -> [a]
    along part = sort (nub (map part (M.keys cells)))
    shown cell = either show (\x -> showFFloat (Just 2) x "") (runReaderT (valueAt sheet cell) [])
    pad text = replicate (14 - length text) ' ' ++ text
