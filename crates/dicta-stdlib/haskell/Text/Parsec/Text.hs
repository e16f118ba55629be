-- | Parsers of 'Text'.
module Text.Parsec.Text (Parser, GenParser, parseFromFile) where

import Data.Text (Text)
import Data.Text.IO qualified as File
import Text.Parsec.Error
import Text.Parsec.Prim

type Parser = Parsec Text ()
type GenParser st = Parsec Text st

parseFromFile :: Parser a -> FilePath -> IO (Either ParseError a)
parseFromFile parser path = parse parser path <$> File.readFile path
