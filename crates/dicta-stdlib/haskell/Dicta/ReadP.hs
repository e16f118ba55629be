{-# LANGUAGE NoImplicitPrelude #-}

-- | Parsers that follow all their alternatives in step, so that they never back up.
module Dicta.ReadP
  ( ReadS, ReadP, get, look, pfail, skip, (+++), (<++), gather, skipSpaces, readP_to_S, readS_to_P
  ) where

import Dicta.Base
import Dicta.Char (isSpace)
import Dicta.List (takeWhile)
import Dicta.List.Fold (lengthList)
import Dicta.Monad

infixr 5 +++, <++

type ReadS a = String -> [(a, String)]

-- * Machines

-- | What remains to be done at one position of the input.
data Machine r
  = Consume (Char -> Machine r)
  | Inspect (String -> Machine r)
  | -- | A result here, and the alternatives that go on.
    Yield r (Machine r)
  | -- | Every remaining result, each with its own rest of the input. There is at least one.
    Settled [(r, String)]
  | Stop

-- | Shorter parses come first.
run :: Machine r -> ReadS r
run (Consume next) (c : rest) = run (next c) rest
run (Inspect next) input = run (next input) input
run (Yield x others) input = (x, input) : run others input
run (Settled results) _ = results
run _ _ = []

settle :: [(r, String)] -> Machine r
settle [] = Stop
settle results = Settled results

-- | Runs two machines side by side.
merge :: Machine r -> Machine r -> Machine r
merge (Consume left) (Consume right) = Consume (\c -> merge (left c) (right c))
merge (Yield x left) right = Yield x (merge left right)
merge left (Yield x right) = Yield x (merge left right)
merge Stop right = right
merge left Stop = left
merge (Settled left) (Settled right) = Settled (left ++ right)
merge (Settled left) right = Inspect (\input -> Settled (left ++ run right input))
merge left (Settled right) = Inspect (\input -> Settled (run left input ++ right))
merge (Inspect left) (Inspect right) = Inspect (\input -> merge (left input) (right input))
merge (Inspect left) right = Inspect (\input -> merge (left input) right)
merge left (Inspect right) = Inspect (\input -> merge left (right input))

-- | Starts a second machine from each result of the first.
andThen :: Machine a -> (a -> Machine r) -> Machine r
andThen machine continue = case machine of
  Consume next -> Consume (\c -> next c `andThen` continue)
  Inspect next -> Inspect (\input -> next input `andThen` continue)
  Yield x others -> merge (continue x) (others `andThen` continue)
  Settled results -> resume results continue
  Stop -> Stop

resume :: [(a, String)] -> (a -> Machine r) -> Machine r
resume results continue = settle [result | (x, rest) <- results, result <- run (continue x) rest]

-- * Parsers

-- | Takes what follows it as an argument, so that binds nested to the left cost no more than
-- others.
newtype ReadP a = ReadP (forall r. (a -> Machine r) -> Machine r)

start :: ReadP a -> Machine a
start (ReadP parser) = parser (`Yield` Stop)

before :: ReadP a -> (a -> Machine r) -> Machine r
before (ReadP parser) = parser

instance Functor ReadP where
  fmap f parser = ReadP (\continue -> parser `before` (continue . f))

instance Applicative ReadP where
  pure x = ReadP (\continue -> continue x)
  (<*>) = ap

instance Monad ReadP where
  parser >>= next = ReadP (\continue -> parser `before` \x -> next x `before` continue)

instance MonadFail ReadP where
  fail _ = pfail

instance Alternative ReadP where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadP

get :: ReadP Char
get = ReadP Consume

-- | The rest of the input, which is not consumed.
look :: ReadP String
look = ReadP Inspect

pfail :: ReadP a
pfail = ReadP (\_ -> Stop)

-- | Consumes this many characters.
skip :: Int -> ReadP ()
skip count = ReadP (\continue -> skipThen count (continue ()))

skipThen :: Int -> Machine r -> Machine r
skipThen count machine =
  if count == 0 then machine else Consume (\_ -> skipThen (count - 1) machine)

skipSpaces :: ReadP ()
skipSpaces = look >>= \input -> skip (lengthList (takeWhile isSpace input))

-- | The results of both.
(+++) :: ReadP a -> ReadP a -> ReadP a
left +++ right = ReadP (\continue -> merge (left `before` continue) (right `before` continue))

-- | The results of the left, or those of the right if the left has none.
(<++) :: forall a. ReadP a -> ReadP a -> ReadP a
left <++ right = ReadP (\continue -> Inspect (scout continue (start left) 0))
  where
    -- Runs the left ahead of the other alternatives, as far as its first result.
    scout :: (a -> Machine r) -> Machine a -> Int -> String -> Machine r
    scout continue machine !consumed input = case (machine, input) of
      (Consume next, c : rest) -> scout continue (next c) (consumed + 1) rest
      (Inspect next, _) -> scout continue (next input) consumed input
      (Yield _ _, _) -> skipThen consumed (machine `andThen` continue)
      (Settled results, _) -> resume results continue
      _ -> right `before` continue

-- | Also gives the text that was consumed. The parser must not be built with 'readS_to_P'.
gather :: ReadP a -> ReadP (String, a)
gather parser = ReadP (\continue -> record id (start parser) `andThen` continue)
  where
    record :: (String -> String) -> Machine b -> Machine (String, b)
    record seen machine = case machine of
      Consume next -> Consume (\c -> record (seen . (c :)) (next c))
      Inspect next -> Inspect (record seen . next)
      Yield x others -> Yield (seen "", x) (record seen others)
      Settled _ -> errorWithoutStackTrace "do not use readS_to_P in gather!"
      Stop -> Stop

readP_to_S :: ReadP a -> ReadS a
readP_to_S parser = run (start parser)

readS_to_P :: ReadS a -> ReadP a
readS_to_P parse = ReadP (\continue -> Inspect (\input -> resume (parse input) continue))
