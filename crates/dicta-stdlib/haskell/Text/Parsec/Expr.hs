-- | Parsers of expressions, from a table of operators.
module Text.Parsec.Expr (Assoc (..), Operator (..), OperatorTable, buildExpressionParser) where

import Text.Parsec.Combinator
import Text.Parsec.Prim

data Assoc = AssocNone | AssocLeft | AssocRight

data Operator s u m a
  = Infix (ParsecT s u m (a -> a -> a)) Assoc
  | Prefix (ParsecT s u m (a -> a))
  | Postfix (ParsecT s u m (a -> a))

-- | The levels of precedence, from the one that binds most tightly.
type OperatorTable s u m a = [[Operator s u m a]]

buildExpressionParser :: Stream s m t => OperatorTable s u m a -> ParsecT s u m a -> ParsecT s u m a
buildExpressionParser table atom = foldl level atom table

level :: forall s u m t a. Stream s m t => ParsecT s u m a -> [Operator s u m a] -> ParsecT s u m a
level tighter operators = do
  first <- operand
  rightChain first <|> leftChain first <|> single first <|> pure first <?> "operator"
  where
    -- An operand takes at most one prefix and one postfix operator of a level.
    operand = do
      prefix <- unary [parser | Prefix parser <- operators]
      x <- tighter
      postfix <- unary [parser | Postfix parser <- operators]
      pure (postfix (prefix x))
    unary parsers = option id (choice parsers <?> "")

    right = choice [parser | Infix parser AssocRight <- operators]
    left = choice [parser | Infix parser AssocLeft <- operators]
    none = choice [parser | Infix parser AssocNone <- operators]

    rightChain x =
      right <*> pure x <*> (operand >>= \y -> option y (rightChain y)) <|> noLeft <|> noNone
    leftChain x =
      (left <*> pure x <*> operand >>= \y -> option y (leftChain y)) <|> noRight <|> noNone
    single x = none <*> pure x <*> operand >>= \y -> noRight <|> noLeft <|> noNone <|> pure y

    -- These never succeed. They leave a better message for when the parse fails at that operator.
    noRight = ambiguous "right" right
    noLeft = ambiguous "left" left
    noNone = ambiguous "non" none
    ambiguous :: String -> ParsecT s u m (a -> a -> a) -> ParsecT s u m a
    ambiguous side operator =
      try (operator *> fail ("ambiguous use of a " ++ side ++ " associative operator"))
