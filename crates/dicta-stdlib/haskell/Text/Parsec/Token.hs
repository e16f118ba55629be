-- | A lexer for a programming language, from a description of its tokens.
module Text.Parsec.Token
  ( LanguageDef, GenLanguageDef (..), TokenParser, GenTokenParser (..), makeTokenParser
  ) where

import Control.Monad (void, when)
import Data.Char (isAlpha, isSpace, toLower, toUpper)
import Data.Functor.Identity
import Dicta.Parsec.Literal
import Text.Parsec

type LanguageDef st = GenLanguageDef String st Identity

-- | An empty text means that the language has no such comment.
data GenLanguageDef s u m = LanguageDef
  { commentStart, commentEnd, commentLine :: String
  , nestedComments :: Bool
  , identStart, identLetter, opStart, opLetter :: ParsecT s u m Char
  , reservedNames, reservedOpNames :: [String]
  , caseSensitive :: Bool
  }

type TokenParser st = GenTokenParser String st Identity

-- | Each of these but 'decimal', 'hexadecimal' and 'octal' skips the white space after it.
data GenTokenParser s u m = TokenParser
  { identifier :: ParsecT s u m String
  , reserved :: String -> ParsecT s u m ()
  , operator :: ParsecT s u m String
  , reservedOp :: String -> ParsecT s u m ()
  , charLiteral :: ParsecT s u m Char
  , stringLiteral :: ParsecT s u m String
  , natural, integer :: ParsecT s u m Integer
  , float :: ParsecT s u m Double
  , naturalOrFloat :: ParsecT s u m (Either Integer Double)
  , decimal, hexadecimal, octal :: ParsecT s u m Integer
  , symbol :: String -> ParsecT s u m String
  , lexeme :: forall a. ParsecT s u m a -> ParsecT s u m a
  , whiteSpace :: ParsecT s u m ()
  , parens, braces, angles, brackets, squares :: forall a. ParsecT s u m a -> ParsecT s u m a
  , semi, comma, colon, dot :: ParsecT s u m String
  , semiSep, semiSep1, commaSep, commaSep1 :: forall a. ParsecT s u m a -> ParsecT s u m [a]
  }

makeTokenParser :: forall s m u. Stream s m Char => GenLanguageDef s u m -> GenTokenParser s u m
makeTokenParser language =
  TokenParser
    { identifier = unreserved "identifier" "word" isKeyword (identStart language) nameLetter
    , reserved = \name -> whole name (keyword name) nameLetter
    , operator = unreserved "operator" "operator" isReservedOp (opStart language) operatorLetter
    , reservedOp = \name -> whole name (string name) operatorLetter
    , charLiteral = spaced character <?> "character"
    , stringLiteral = spaced (text <?> "literal string")
    , natural = spaced unsigned <?> "natural"
    , integer = spaced (spaced sign <*> unsigned) <?> "integer"
    , float = spaced fractional <?> "float"
    , naturalOrFloat = spaced unsignedOrFractional <?> "number"
    , decimal = inDecimal
    , hexadecimal = inHexadecimal
    , octal = inOctal
    , symbol = mark
    , lexeme = spaced
    , whiteSpace = blank
    , parens = between (mark "(") (mark ")")
    , braces = between (mark "{") (mark "}")
    , angles = between (mark "<") (mark ">")
    , brackets = between (mark "[") (mark "]")
    , squares = between (mark "[") (mark "]")
    , semi = mark ";"
    , comma = mark ","
    , colon = mark ":"
    , dot = mark "."
    , semiSep = (`sepBy` mark ";")
    , semiSep1 = (`sepBy1` mark ";")
    , commaSep = (`sepBy` mark ",")
    , commaSep1 = (`sepBy1` mark ",")
    }
  where
    blank = spacesAndComments language
    spaced :: ParsecT s u m a -> ParsecT s u m a
    spaced parser = parser <* blank
    mark = spaced . string
    sign = option id (negate <$ char '-' <|> id <$ char '+')

    nameLetter = identLetter language
    operatorLetter = opLetter language
    folded = if caseSensitive language then id else map toLower
    isKeyword = (`elem` map folded (reservedNames language)) . folded
    isReservedOp = (`elem` reservedOpNames language)

    unreserved what sort isReserved start later = spaced . try $ do
      name <- liftA2 (:) start (many later) <?> what
      when (isReserved name) (unexpected ("reserved " ++ sort ++ " " ++ show name))
      pure name

    whole name spelling later =
      spaced (try (spelling *> (notFollowedBy later <?> "end of " ++ show name)))

    keyword name
      | caseSensitive language = string name
      | otherwise = traverse (\c -> eitherCase c <?> show name) name
    eitherCase c = if isAlpha c then char (toLower c) <|> char (toUpper c) else char c

spacesAndComments :: Stream s m Char => GenLanguageDef s u m -> ParsecT s u m ()
spacesAndComments language = skipMany (choice (skipMany1 (satisfy isSpace) : comments) <?> "")
  where
    comments =
      [line | not (null (commentLine language))] ++ [block | not (null (commentStart language))]
    line = string' (commentLine language) *> skipMany (satisfy (/= '\n'))
    block = string' (commentStart language) *> rest
    rest = void (string' (commentEnd language)) <|> piece *> rest <?> "end of comment"
    piece = choice ([block | nestedComments language] ++ [skipMany1 (noneOf marks), void anyChar])
    marks = commentStart language ++ commentEnd language
