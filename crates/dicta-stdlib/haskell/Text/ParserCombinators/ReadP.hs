-- | Parser combinators that find every parse, by following all alternatives in step.
module Text.ParserCombinators.ReadP
  ( ReadP, get, look, (+++), (<++), gather
  , pfail, eof, satisfy, char, string, munch, munch1, skipSpaces, choice, count, between, option
  , optional
  , many, many1, skipMany, skipMany1, sepBy, sepBy1, endBy, endBy1, chainr, chainl, chainl1, chainr1
  , manyTill
  , ReadS, readP_to_S, readS_to_P
  ) where

import Control.Monad (guard, replicateM, void)
import Data.List (isPrefixOf)
import Dicta.Lex (scanWhile, scanWhile1, scanning)
import Dicta.ReadP

-- * Characters

eof :: ReadP ()
eof = look >>= guard . null

satisfy :: (Char -> Bool) -> ReadP Char
satisfy wanted = get >>= \c -> if wanted c then pure c else pfail

char :: Char -> ReadP Char
char c = satisfy (== c)

string :: String -> ReadP String
string text =
  look >>= \input -> if text `isPrefixOf` input then text <$ skip (length text) else pfail

-- | Unlike 'many', these give only the longest match.
munch, munch1 :: (Char -> Bool) -> ReadP String
munch = scanning . scanWhile
munch1 = scanning . scanWhile1

-- * Choices

choice :: [ReadP a] -> ReadP a
choice = foldr (+++) pfail

option :: a -> ReadP a -> ReadP a
option fallback parser = parser +++ pure fallback

optional :: ReadP a -> ReadP ()
optional = option () . void

between :: ReadP open -> ReadP close -> ReadP a -> ReadP a
between open close parser = open *> parser <* close

-- * Repetition

count :: Int -> ReadP a -> ReadP [a]
count = replicateM

-- The items are gathered in reverse, so that offering a result after each one takes constant time.
many, many1 :: ReadP a -> ReadP [a]
many item = moreAfter item []
many1 item = item >>= \x -> moreAfter item [x]

moreAfter :: ReadP a -> [a] -> ReadP [a]
moreAfter item earlier = pure (reverse earlier) +++ (item >>= \x -> moreAfter item (x : earlier))

skipMany, skipMany1 :: ReadP a -> ReadP ()
skipMany = void . many
skipMany1 = void . many1

sepBy, sepBy1, endBy, endBy1 :: ReadP a -> ReadP sep -> ReadP [a]
sepBy item separator = option [] (sepBy1 item separator)
sepBy1 item separator = item >>= \x -> moreAfter (separator >> item) [x]
endBy item separator = many (item <* separator)
endBy1 item separator = many1 (item <* separator)

manyTill :: ReadP a -> ReadP end -> ReadP [a]
manyTill item end = go []
  where
    go earlier = (reverse earlier <$ end) <++ (item >>= \x -> go (x : earlier))

-- * Operators

chainr, chainl :: ReadP a -> ReadP (a -> a -> a) -> a -> ReadP a
chainr operand operator fallback = option fallback (chainr1 operand operator)
chainl operand operator fallback = option fallback (chainl1 operand operator)

chainr1, chainl1 :: ReadP a -> ReadP (a -> a -> a) -> ReadP a
chainr1 operand operator =
  operand >>= \x -> option x (operator <*> pure x <*> chainr1 operand operator)
chainl1 operand operator = operand >>= extend
  where
    extend x = option x (operator <*> pure x <*> operand >>= extend)
