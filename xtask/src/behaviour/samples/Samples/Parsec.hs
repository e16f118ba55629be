-- | Samples of parsers, which are observed by running them.
module Samples.Parsec () where

import Control.Monad (void)
import Data.Functor.Identity
import Sample
import Samples.Base ()
import Text.Parsec
import Text.Parsec.Error
import Text.Parsec.Expr
import Text.Parsec.Language
import Text.Parsec.Pos
import Text.Parsec.Token

instance (Sample u, Sample a) => Sample (ParsecT String u Identity a) where
  sample = (<$) <$> sample <*> recogniser
  observe parser = do
    (user, input) <- sample
    labelled "parser" (input, runParser ((,) <$> parser <*> getInput) user "" input)

recogniser :: Gen (Parsec String u ())
recogniser =
  whenLarge
    [void . noneOf <$> sample, void . char <$> sample, void . string <$> sample, pure (fail "no")]
    [ (*>) <$> recogniser <*> recogniser
    , (<|>) <$> recogniser <*> recogniser
    , (<?>) <$> recogniser <*> sample
    , try <$> recogniser
    , optional <$> recogniser
    , lookAhead <$> recogniser
    , skipMany . (anyChar *>) <$> recogniser
    ]

instance Sample SourcePos where
  sample = newPos <$> sample <*> below 3 <*> below 10

instance Sample Message where
  sample = pick (map pure [SysUnExpect, UnExpect, Expect, Message]) <*> sample
  observe message = observe (fromEnum message, messageString message)

instance Sample ParseError where
  sample = foldr addErrorMessage . newErrorUnknown <$> sample <*> sample @[Message]

instance Sample a => Sample (Operator String u Identity a) where
  sample =
    pick
      [ Infix <$> marked <*> pick (map pure [AssocNone, AssocLeft, AssocRight])
      , Prefix <$> marked
      , Postfix <$> marked
      ]
    where
      marked :: Sample f => Gen (Parsec String u f)
      marked = (<$) <$> sample <*> fmap oneOf sample
  observe _ = pure "operator"

instance Sample (GenTokenParser String u Identity) where
  sample = pick (map (pure . makeTokenParser) [haskellDef, emptyDef, caseless])
    where
      caseless = haskellDef {caseSensitive = False, nestedComments = False}
  observe _ = pure "lexer"
