-- | Parsers for parts that may come in any order.
module Text.Parsec.Perm
  ( PermParser, StreamPermParser, permute, (<||>), (<$$>), (<|?>), (<$?>)
  ) where

import Data.Functor.Identity
import Text.Parsec

infixl 2 <$$>, <$?>
infixl 1 <||>, <|?>

type PermParser tok st a = StreamPermParser String st a

-- | The result if no more parts come, and each part that may come next.
data StreamPermParser s st a = Remaining (Maybe a) [Next s st a]
  deriving (Functor)

data Next s st a = forall part. Next (Parsec s st part) (StreamPermParser s st (part -> a))

deriving instance Functor (Next s st)

permute :: Stream s Identity tok => StreamPermParser s st a -> Parsec s st a
permute (Remaining finished options) =
  choice ([part >>= \x -> fmap ($ x) (permute rest) | Next part rest <- options] ++ ending)
  where
    ending = maybe [] (\x -> [pure x]) finished

(<$$>) :: Stream s Identity tok => (a -> b) -> Parsec s st a -> StreamPermParser s st b
f <$$> part = Remaining (Just f) [] <||> part

(<$?>) :: Stream s Identity tok => (a -> b) -> (a, Parsec s st a) -> StreamPermParser s st b
f <$?> part = Remaining (Just f) [] <|?> part

(<||>) ::
  Stream s Identity tok =>
  StreamPermParser s st (a -> b) -> Parsec s st a -> StreamPermParser s st b
others <||> part = addPart Nothing part others

-- | A part that may be absent, with the value that it then has.
(<|?>) ::
  Stream s Identity tok =>
  StreamPermParser s st (a -> b) -> (a, Parsec s st a) -> StreamPermParser s st b
others <|?> (fallback, part) = addPart (Just fallback) part others

addPart :: Maybe a -> Parsec s st a -> StreamPermParser s st (a -> b) -> StreamPermParser s st b
addPart fallback part others@(Remaining finished options) =
  Remaining (finished <*> fallback) (Next part others : map postpone options)
  where
    postpone (Next first rest) = Next first (addPart fallback part (fmap flip rest))
