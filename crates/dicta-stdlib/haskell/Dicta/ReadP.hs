{-# LANGUAGE NoImplicitPrelude #-}

-- | Parsers that follow all their alternatives in step, so that they never back up.
module Dicta.ReadP
  ( ReadS, ReadP, get, look, pfail, skip, (+++), (<++), gather, skipSpaces, pastSpaces
  , readP_to_S, readS_to_P
  ) where

import Dicta.Base
import Dicta.Char (isSpace)
import Dicta.Monad

infixr 5 +++, <++

type ReadS a = String -> [(a, String)]

-- * Machines

-- | What remains to be done at one position of the input.
data Machine r
  = Consume (Char -> Machine r)
  | -- | Consumes so many characters, at least one, whatever they are.
    Skip !Int (Machine r)
  | Inspect (String -> Machine r)
  | -- | A result here, and the alternatives that go on.
    Yield r (Machine r)
  | -- | Every remaining result, each with its own rest of the input. There is at least one.
    Settled [(r, String)]
  | Stop

-- | Shorter parses come first.
run :: Machine r -> ReadS r
run (Consume next) (c : rest) = run (next c) rest
run (Skip count later) input = dropping count input (run later) []
run (Inspect next) input = run (next input) input
run (Yield x others) input = (x, input) : run others input
run (Settled results) _ = results
run _ _ = []

-- | Goes on after so many characters, or gives the last argument if there are fewer.
dropping :: forall a. Int -> String -> (String -> a) -> a -> a
dropping count input continue tooShort = go count input
  where
    go :: Int -> String -> a
    go 0 rest = continue rest
    go left (_ : rest) = go (left - 1) rest
    go _ [] = tooShort

settle :: [(r, String)] -> Machine r
settle [] = Stop
settle results = Settled results

-- | Runs two machines side by side.
merge :: Machine r -> Machine r -> Machine r
merge Stop right = right
merge (Consume left) (Consume right) = Consume (\c -> merge (left c) (right c))
merge (Skip m left) (Skip n right) =
  let !both = min m n in Skip both (merge (skipThen (m - both) left) (skipThen (n - both) right))
merge (Skip m left) (Consume right) = Consume (\c -> merge (skipThen (m - 1) left) (right c))
merge (Consume left) (Skip n right) = Consume (\c -> merge (left c) (skipThen (n - 1) right))
merge (Yield x left) right = Yield x (merge left right)
merge left (Yield x right) = Yield x (merge left right)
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
  Skip count later -> Skip count (later `andThen` continue)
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
skipThen count machine = if count == 0 then machine else Skip count machine

skipSpaces :: ReadP ()
skipSpaces = pastSpaces (\spaces _ -> skip spaces)

-- | Looks ahead, and goes on with the number of spaces and the input after them.
pastSpaces :: forall a. (Int -> String -> ReadP a) -> ReadP a
pastSpaces next = ReadP $ \continue ->
  let go !count (c : rest) | isSpace c = go (count + 1) rest
      go count rest = next count rest `before` continue
   in Inspect (go 0)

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
      (Skip count later, _) ->
        dropping count input (scout continue later (consumed + count)) (right `before` continue)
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
      Skip count later -> record seen (Consume (\_ -> skipThen (count - 1) later))
      Inspect next -> Inspect (record seen . next)
      Yield x others -> Yield (seen "", x) (record seen others)
      Settled _ -> errorWithoutStackTrace "do not use readS_to_P in gather!"
      Stop -> Stop

readP_to_S :: ReadP a -> ReadS a
readP_to_S parser = run (start parser)

readS_to_P :: ReadS a -> ReadP a
readS_to_P parse = ReadP (\continue -> Inspect (\input -> resume (parse input) continue))
