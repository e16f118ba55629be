-- | A sequence in a lazy list of slices.
module Dicta.Packed.Lazy (Lazy (..), chunkSize) where

import Data.Char (isDigit)
import Data.List qualified as List
import Dicta.Packed.Class
import Dicta.Packed.Slice
import Dicta.Packed.Strict
import Dicta.Prim.Bytes
import Prelude hiding (dropWhile, foldl', null, reverse, span, words)

-- | The parameter is a 'Unit'. No chunk is empty, and none ends within a unit.
newtype Lazy u = Lazy {chunks :: [Slice]}

chunkSize :: Int
chunkSize = 32752

infixr 5 +:

-- | Puts a chunk in front, unless it is empty.
(+:) :: Slice -> [Slice] -> [Slice]
slice +: rest = if isEmpty slice then rest else slice : rest

instance Eq (Lazy u) where
  one == other = compare one other == EQ

instance Ord (Lazy u) where
  compare (Lazy ones) (Lazy others) = go ones others
    where
      go [] rest = if List.null rest then EQ else LT
      go _ [] = GT
      go (x : xs) (y : ys) =
        compareSlices (takeBytes common x) (takeBytes common y)
          <> go (dropBytes common x +: xs) (dropBytes common y +: ys)
        where
          common = min (byteLength x) (byteLength y)

instance Semigroup (Lazy u) where
  Lazy ones <> Lazy others = Lazy (ones ++ others)

instance Monoid (Lazy u) where
  mempty = Lazy []
  mconcat = Lazy . concatMap chunks

-- | Like 'take' and 'drop', in the units that the type argument names.
takeUnits, dropUnits :: forall u. Unit u => Int -> Lazy u -> [Slice]
takeUnits count _ | count <= 0 = []
takeUnits _ (Lazy []) = []
takeUnits count (Lazy (chunk : rest))
  | taken < byteLength chunk = [takeBytes taken chunk]
  | otherwise = chunk : takeUnits @u (count - countUnits @u chunk) (Lazy rest)
  where
    taken = measure @u count chunk
dropUnits count (Lazy rest) | count <= 0 = rest
dropUnits _ (Lazy []) = []
dropUnits count (Lazy (chunk : rest))
  | taken < byteLength chunk = dropBytes taken chunk : rest
  | otherwise = dropUnits @u (count - countUnits @u chunk) (Lazy rest)
  where
    taken = measure @u count chunk

takeOctets, dropOctets :: Int -> [Slice] -> [Slice]
takeOctets count = takeUnits @Octets count . Lazy
dropOctets count = dropUnits @Octets count . Lazy

octetsIn :: [Slice] -> Int
octetsIn = sum . map byteLength

-- | Splits so many units from the back. It looks ahead only that far, so the front is lazy.
splitBack :: forall u. Unit u => Int -> Lazy u -> ([Slice], [Slice])
splitBack count text = go (chunks text) (dropUnits count text)
  where
    -- The second list runs ahead of the first by the count.
    go :: [Slice] -> [Slice] -> ([Slice], [Slice])
    go trailing [] = ([], trailing)
    go trailing (lead : later) =
      let gained = countUnits @u lead
          (front, back) = go (dropUnits @u gained (Lazy trailing)) later
       in (takeUnits @u gained (Lazy trailing) ++ front, back)

breakChunks :: Slice -> [Slice] -> ([Slice], [Slice])
breakChunks _ [] = ([], [])
breakChunks needle text@(chunk : rest)
  | within >= 0 = cut within
  | overlap > 0, across >= 0 = cut (byteLength chunk - overlap + across)
  | otherwise = let (front, back) = breakChunks needle rest in (chunk : front, back)
  where
    cut offset = (takeBytes offset chunk +: [], dropOctets offset text)
    within = findSlice needle chunk
    -- A match may start near the end of this chunk, and go on in the next ones.
    overlap = min (byteLength chunk) (byteLength needle - 1)
    border = dropBytes (byteLength chunk - overlap) chunk : takeOctets (byteLength needle - 1) rest
    across = findSlice needle (joinSlices noBytes border)

instance Unit u => Packed (Lazy u) where
  moduleName = package @u ++ ".Lazy"
  emptyReason = emptiness @u
  toSlices = chunks
  fromSlices = Lazy . foldr (+:) []
  null = List.null . chunks
  size = sum . map (countUnits @u) . chunks
  takeFront count = Lazy . takeUnits count
  dropFront count = Lazy . dropUnits count
  takeBack count = Lazy . snd . splitBack count
  dropBack count = Lazy . fst . splitBack count
  reverse = Lazy . List.reverse . map (reverseUnits @u) . chunks
  stripPrefix (Lazy prefix) (Lazy text) = go prefix text
    where
      go [] rest = Just (Lazy rest)
      go (wanted : later) rest
        | Lazy [wanted] == Lazy @u (takeOctets count rest) = go later (dropOctets count rest)
        | otherwise = Nothing
        where
          count = byteLength wanted
  stripSuffix suffix (Lazy text)
    | start >= 0, Lazy (dropOctets start text) == suffix = Just (Lazy (takeOctets start text))
    | otherwise = Nothing
    where
      start = octetsIn text - octetsIn (chunks suffix)
  breakAt (Lazy needle) (Lazy text) = case breakChunks (joinSlices noBytes needle) text of
    (front, back) -> (Lazy front, Lazy back)
  intercalate separator = mconcat . List.intersperse separator
  times count text
    | count <= 0 || null text = mempty
    | [only] <- chunks text, let most = max 1 (chunkSize `quot` byteLength only) =
        let (full, left) = count `quotRem` most
         in Lazy (replicate full (repeatSlice most only) ++ (repeatSlice left only +: []))
    | otherwise = mconcat (replicate count text)
  words (Lazy []) = []
  words (Lazy (chunk : later)) = case firstWord @u chunk of
    (word, rest)
      | isEmpty word -> words (Lazy later)
      | isEmpty rest -> let (more, beyond) = restOfWord later in Lazy (word : more) : words beyond
      | otherwise -> Lazy [word] : words (Lazy (rest : later))
  readInteger (Lazy []) = Nothing
  readInteger (Lazy (chunk : later)) = case parseInteger chunk of
    Just (number, rest) | not (isEmpty rest) || List.null later ->
      Just (number, Lazy (rest +: later))
    -- The sign or the digits may go on in the next chunks.
    _ -> case span isDigit (Lazy @Octets (dropBytes 1 chunk +: later)) of
      (Lazy digits, Lazy rest) -> do
        (number, _) <- parseInteger (joinSlices noBytes (takeBytes 1 chunk : digits))
        Just (number, Lazy rest)

-- | What these chunks add to a word that has reached the end of the chunk before.
restOfWord :: forall u. Unit u => [Slice] -> ([Slice], Lazy u)
restOfWord [] = ([], Lazy [])
restOfWord (chunk : later) = case firstWord @u chunk of
  (word, rest)
    | byteLength word + byteLength rest < byteLength chunk -> ([], Lazy (chunk : later))
    | isEmpty rest -> let (more, beyond) = restOfWord later in (word : more, beyond)
    | otherwise -> ([word], Lazy (rest : later))

instance Codec u e => Sequence e (Lazy u) where
  singleton x = fromSlices [encodeElement @u x]

  -- The first chunks are small, so that taking a little of a long list evaluates little.
  pack = Lazy . go 32
    where
      go :: Int -> [e] -> [Slice]
      go _ [] = []
      go limit elements = case packSome @u limit elements of
        (!chunk, rest) -> chunk : go (min (chunkSize `quot` 8) (2 * limit)) rest
  unpack = foldr (unpackLazily @u) [] . chunks
  uncons (Lazy []) = Nothing
  uncons (Lazy (chunk : rest)) = do
    (first, Strict others) <- uncons (Strict @u chunk)
    Just (first, Lazy (others +: rest))
  unsnoc (Lazy []) = Nothing
  unsnoc (Lazy text) = Just (Lazy (go text), elementAt @u final (start final))
    where
      final = last text
      start chunk = before @u chunk (byteLength chunk)
      go (chunk : rest@(_ : _)) = chunk : go rest
      go rest = foldr (\chunk -> (takeBytes (start chunk) chunk +:)) [] rest
  lookUp text position = if position < 0 then Nothing else fst <$> uncons (dropFront position text)
  span _ (Lazy []) = (mempty, mempty)
  span test (Lazy (chunk : rest))
    | count < byteLength chunk =
        (Lazy (takeBytes count chunk +: []), Lazy (dropBytes count chunk : rest))
    | otherwise =
        let (front, back) = span test (Lazy @u rest) in (Lazy (chunk : chunks front), back)
    where
      count = passing @u test chunk
  spanEnd test = go [] . chunks
    where
      -- It holds, in reverse, what is in the back unless a later element fails the test.
      go :: [Slice] -> [Slice] -> (Lazy u, Lazy u)
      go held [] = (mempty, Lazy (List.reverse held))
      go held (chunk : rest)
        | start == 0 = go (chunk : held) rest
        | otherwise =
            let (front, back) = go (dropBytes start chunk +: []) rest
             in (Lazy (List.reverse held ++ takeBytes start chunk : chunks front), back)
        where
          start = passingBack @u test chunk
  dropWhile _ (Lazy []) = mempty
  dropWhile test (Lazy (chunk : rest))
    | count < byteLength chunk = Lazy (dropBytes count chunk : rest)
    | otherwise = dropWhile test (Lazy rest)
    where
      count = passing @u test chunk
  foldl' f initial = List.foldl' (foldSlice @u f) initial . chunks
  elementwise change = fromSlices . map (whole . elementwise change . Strict @u) . chunks
