-- | "Text.Parsec.Expr" as the second version had it.
module Text.ParserCombinators.Parsec.Expr
  ( Assoc (..), Operator (..), OperatorTable, buildExpressionParser
  ) where

import Text.Parsec.Expr (Assoc (..))
import Text.Parsec.Expr qualified as Parsec
import Text.Parsec.String

data Operator tok st a
  = Infix (GenParser tok st (a -> a -> a)) Assoc
  | Prefix (GenParser tok st (a -> a))
  | Postfix (GenParser tok st (a -> a))

type OperatorTable tok st a = [[Operator tok st a]]

buildExpressionParser :: OperatorTable tok st a -> GenParser tok st a -> GenParser tok st a
buildExpressionParser = Parsec.buildExpressionParser . map (map convert)
  where
    convert (Infix parser associativity) = Parsec.Infix parser associativity
    convert (Prefix parser) = Parsec.Prefix parser
    convert (Postfix parser) = Parsec.Postfix parser
