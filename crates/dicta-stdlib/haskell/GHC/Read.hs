-- | The 'Read' class, and help with writing its instances.
module GHC.Read
  ( Read (readsPrec, readList, readPrec, readListPrec), ReadS, lex, lexLitChar, readLitChar
  , lexDigits, lexP, expectP, paren, parens, list, choose, readListDefault, readListPrecDefault
  , readNumber, readField, readFieldHash, readSymField, readParen
  ) where

import Data.Char (lexLitChar, readLitChar)
import Dicta.Lex (Lexeme (..))
import Dicta.Read hiding (readNumber)
import Dicta.ReadPrec
import Numeric (lexDigits)

list :: ReadPrec a -> ReadPrec [a]
list = bracketed

-- | Goes on with the parser that is listed for the next token.
choose :: [(String, ReadPrec a)] -> ReadPrec a
choose options = choice [readConstants [option] >>= id | option <- options]

-- | A number with an optional minus sign, given how to convert its token.
readNumber :: Num a => (Lexeme -> ReadPrec a) -> ReadPrec a
readNumber convert = parens $ do
  first <- lexP
  case first of
    Symbol "-" -> prec 6 (lexP >>= fmap negate . convert)
    _ -> convert first

-- | @label = value@, where the label is a name, a name that ends with a hash, or an operator.
readField, readFieldHash, readSymField :: String -> ReadPrec a -> ReadPrec a
readField label = after [Ident label]
readFieldHash label = after [Ident label, Symbol "#"]
readSymField label = after [Punc "(", Symbol label, Punc ")"]

after :: [Lexeme] -> ReadPrec a -> ReadPrec a
after label value = mapM_ expectP label >> expectP (Punc "=") >> value
