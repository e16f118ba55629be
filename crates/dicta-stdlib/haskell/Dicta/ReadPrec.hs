{-# LANGUAGE NoImplicitPrelude #-}

-- | Parsers that know the precedence of their context.
module Dicta.ReadPrec where

import Dicta.Base
import Dicta.List.Fold (foldrList)
import Dicta.Monad
import Dicta.ReadP (ReadP, ReadS)
import Dicta.ReadP qualified as P

type Prec = Int

newtype ReadPrec a = ReadPrec (Prec -> ReadP a)

instance Functor ReadPrec where
  fmap f (ReadPrec parser) = ReadPrec (fmap f . parser)

instance Applicative ReadPrec where
  pure = lift . pure
  (<*>) = ap

instance Monad ReadPrec where
  ReadPrec parser >>= next =
    ReadPrec (\context -> parser context >>= \x -> readPrec_to_P (next x) context)

instance MonadFail ReadPrec where
  fail _ = pfail

instance Alternative ReadPrec where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadPrec

minPrec :: Prec
minPrec = 0

lift :: ReadP a -> ReadPrec a
lift = ReadPrec . const

-- | Parses a form of this precedence, and fails in a context that binds more tightly.
prec :: Prec -> ReadPrec a -> ReadPrec a
prec level (ReadPrec parser) =
  ReadPrec (\context -> if context <= level then parser level else P.pfail)

-- | Parses in a context that binds one level more tightly.
step :: ReadPrec a -> ReadPrec a
step (ReadPrec parser) = ReadPrec (\context -> parser (context + 1))

reset :: ReadPrec a -> ReadPrec a
reset (ReadPrec parser) = ReadPrec (\_ -> parser minPrec)

get :: ReadPrec Char
get = lift P.get

look :: ReadPrec String
look = lift P.look

pfail :: ReadPrec a
pfail = lift P.pfail

(+++), (<++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
ReadPrec left +++ ReadPrec right = ReadPrec (\context -> left context P.+++ right context)
ReadPrec left <++ ReadPrec right = ReadPrec (\context -> left context P.<++ right context)

choice :: [ReadPrec a] -> ReadPrec a
choice = foldrList (+++) pfail

readPrec_to_P :: ReadPrec a -> Int -> ReadP a
readPrec_to_P (ReadPrec parser) = parser

readP_to_Prec :: (Int -> ReadP a) -> ReadPrec a
readP_to_Prec = ReadPrec

readPrec_to_S :: ReadPrec a -> Int -> ReadS a
readPrec_to_S (ReadPrec parser) = P.readP_to_S . parser

readS_to_Prec :: (Int -> ReadS a) -> ReadPrec a
readS_to_Prec parse = ReadPrec (P.readS_to_P . parse)
