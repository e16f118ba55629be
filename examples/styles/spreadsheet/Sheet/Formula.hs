module Sheet.Formula (Cell (..), Formula (..), block, parseAssignment) where

import Control.Applicative ((<|>))
import Data.Char (isDigit, isUpper)
import Data.Ix
import Data.Maybe (listToMaybe)
import Text.ParserCombinators.ReadP

data Cell = Cell {column :: Char, row :: Int}
  deriving (Eq, Ord, Ix)

data Formula = Number Double | Total Cell Cell | Apply Char Formula Formula

block :: Cell -> Cell -> [Cell]
block = curry range

parseAssignment :: String -> Maybe (Cell, Formula)
parseAssignment = fmap fst . listToMaybe . readP_to_S ((,) <$> cell <* char '=' <*> formula <* eof) . filter (/= ' ')
  where
    cell = Cell <$> satisfy isUpper <*> (read <$> munch1 isDigit)
    formula = foldr (\symbols operand -> chainl1 operand (Apply <$> satisfy (`elem` symbols))) atom ["+", "*/"]
    atom = Number . read <$> munch1 (\c -> isDigit c || c == '.')
      <|> (cell >>= \from -> Total from <$> option from (char ':' *> cell))
      <|> between (char '(') (char ')') formula
