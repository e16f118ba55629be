{-# LANGUAGE UndecidableInstances #-}

-- | Samples of parsers, which are observed by running them.
module Samples.Parsec () where

import Control.Monad (void)
import Data.Functor.Identity
import Sample
import Samples.Text ()
import Text.Parsec
import Text.Parsec.Error
import Text.Parsec.Expr
import Text.Parsec.Language
import Text.Parsec.Perm
import Text.Parsec.Pos
import Text.Parsec.Token
import Text.ParserCombinators.Parsec.Expr qualified as Old
import Text.ParserCombinators.ReadP qualified as ReadP
import Text.ParserCombinators.ReadPrec qualified as ReadPrec

instance
  (Stream s Identity Char, Sample s, Sample u, Sample a) =>
  Sample (ParsecT s u Identity a) where
  sample = (<$) <$> sample <*> recogniser
  observe parser = do
    (user, input) <- sample
    labelled "parser" (input, runParser ((,) <$> parser <*> getInput) user "" input)

recogniser :: Stream s Identity Char => Gen (Parsec s u ())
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

instance Sample (GenLanguageDef String u Identity) where
  sample = pick (map pure [haskellDef, emptyDef, javaStyle, mondrianDef])
  observe language = observe (commentStart language, commentLine language, reservedNames language)

instance (Sample u, Sample a) => Sample (Old.Operator Char u a) where
  sample = pick [(`Old.Infix` AssocRight) <$> marked, Old.Prefix <$> marked]
    where
      marked :: Sample f => Gen (Parsec String u f)
      marked = (<$) <$> sample <*> fmap oneOf sample
  observe _ = pure "operator"

instance (Sample u, Sample a) => Sample (StreamPermParser String u a) where
  sample = do
    first <- (<$$>) <$> sample @(Int -> Int -> a) <*> sample
    pick [(first <||>) <$> sample, (first <|?>) <$> sample]
  observe = observe . permute

instance (Sample s, Sample u) => Sample (State s u) where
  sample = State <$> sample <*> sample <*> sample
  observe (State input position user) = observe (input, position, user)

instance Sample a => Sample (ReadP.ReadP a) where
  sample = (<$) <$> sample <*> pick [ReadP.string <$> sample, ReadP.munch <$> sample]
  observe = labelled "ReadP" . ReadP.readP_to_S

instance Sample a => Sample (ReadPrec.ReadPrec a) where
  sample = ReadPrec.prec <$> sample <*> fmap ReadPrec.lift sample
  observe = labelled "ReadPrec" . ReadPrec.readPrec_to_S
