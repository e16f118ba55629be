-- | The usual ways to combine parsers.
module Text.Parsec.Combinator
  ( choice, count, between, option, optionMaybe, optional, skipMany1, many1, manyTill
  , sepBy, sepBy1, endBy, endBy1, sepEndBy, sepEndBy1, chainl, chainl1, chainr, chainr1
  , eof, notFollowedBy, lookAhead, anyToken, parserTrace, parserTraced
  ) where

import Control.Monad (replicateM, void)
import Debug.Trace (trace)
import Text.Parsec.Prim

choice :: Stream s m t => [ParsecT s u m a] -> ParsecT s u m a
choice = foldr (<|>) parserZero

option :: Stream s m t => a -> ParsecT s u m a -> ParsecT s u m a
option fallback parser = parser <|> pure fallback

optionMaybe :: Stream s m t => ParsecT s u m a -> ParsecT s u m (Maybe a)
optionMaybe = option Nothing . fmap Just

optional :: Stream s m t => ParsecT s u m a -> ParsecT s u m ()
optional = option () . void

between ::
  Stream s m t => ParsecT s u m open -> ParsecT s u m close -> ParsecT s u m a -> ParsecT s u m a
between open close inner = open *> inner <* close

-- * Repetition

count :: Stream s m t => Int -> ParsecT s u m a -> ParsecT s u m [a]
count = replicateM

skipMany1 :: Stream s m t => ParsecT s u m a -> ParsecT s u m ()
skipMany1 item = item *> skipMany item

manyTill :: Stream s m t => ParsecT s u m a -> ParsecT s u m end -> ParsecT s u m [a]
manyTill item end = let items = [] <$ end <|> liftA2 (:) item items in items

sepBy, sepBy1, endBy, endBy1, sepEndBy, sepEndBy1 ::
  Stream s m t => ParsecT s u m a -> ParsecT s u m sep -> ParsecT s u m [a]
sepBy item = option [] . sepBy1 item
sepBy1 item separator = liftA2 (:) item (many (separator *> item))
endBy item separator = many (item <* separator)
endBy1 item separator = many1 (item <* separator)
sepEndBy item = option [] . sepEndBy1 item
sepEndBy1 item separator = items
  where
    items = liftA2 (:) item (option [] (separator *> option [] items))

chainl, chainr ::
  Stream s m t => ParsecT s u m a -> ParsecT s u m (a -> a -> a) -> a -> ParsecT s u m a
chainl operand operator fallback = option fallback (chainl1 operand operator)
chainr operand operator fallback = option fallback (chainr1 operand operator)

chainl1, chainr1 ::
  Stream s m t => ParsecT s u m a -> ParsecT s u m (a -> a -> a) -> ParsecT s u m a
chainl1 operand operator = operand >>= extend
  where
    extend left = option left (operator <*> pure left <*> operand >>= extend)
chainr1 operand operator = chain
  where
    chain = operand >>= \left -> option left (operator <*> pure left <*> chain)

-- * Looking ahead

-- | Leaves the position as it is.
anyToken :: (Stream s m t, Show t) => ParsecT s u m t
anyToken = tokenPrim show (\place _ _ -> place) Just

eof :: (Stream s m t, Show t) => ParsecT s u m ()
eof = notFollowedBy anyToken <?> "end of input"

notFollowedBy :: (Stream s m t, Show a) => ParsecT s u m a -> ParsecT s u m ()
notFollowedBy parser = try (option () (try parser >>= unexpected . show))

-- | Writes the rest of the input to standard error.
parserTrace :: (Show t, Stream s m t) => String -> ParsecT s u m ()
parserTrace name = option () . try $ do
  rest <- try (many1 anyToken)
  trace (name ++ ": " ++ show rest) (try eof)
  fail (show rest)

parserTraced :: (Stream s m t, Show t) => String -> ParsecT s u m b -> ParsecT s u m b
parserTraced name parser =
  parserTrace name *> (parser <|> trace (name ++ " backtracked") (fail name))
