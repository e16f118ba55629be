{-# LANGUAGE AllowAmbiguousTypes #-}

-- | The functions that @ByteString@ and @Text@ share, strict or lazy, on bytes or on characters.
--
-- The public modules give each its type. The evaluator then compiles a copy for just that type, so
-- the classes cost nothing. A count is an 'Int' for the strict types, and an @Int64@ for the lazy.
module Dicta.Packed (module Dicta.Packed, module Dicta.Packed.Class) where

import Data.List qualified as List
import Data.Maybe (fromMaybe, isJust)
import Dicta.Base (NonEmpty (..))
import Dicta.Packed.Class
import Dicta.Packed.Slice (copyOf)
import Prelude
  ( Bool (..), Eq (..), Int, Integral, Maybe (..), Monoid (..), Num (..), Ord (..), Ordering (..)
  , Semigroup (..), String, error, flip, fromIntegral, fst, maybe, not, otherwise, seq, snd
  , (++), (.), (<$>), (||)
  )

-- | The error for a function that is given an empty sequence.
emptyError :: forall t a. Packed t => String -> a
emptyError function = error (moduleName @t ++ "." ++ function ++ ": " ++ emptyReason @t)

-- | Applies a function on lists, unless the sequence is empty.
nonEmpty :: forall t e a. Sequence e t => String -> ([e] -> a) -> t -> a
nonEmpty function f text = if null text then emptyError @t function else f (unpack text)

-- * Ends

cons :: Sequence e t => e -> t -> t
cons x text = singleton x <> text

snoc :: Sequence e t => t -> e -> t
snoc text x = text <> singleton x

head, last :: forall t e. Sequence e t => t -> e
head = maybe (emptyError @t "head") fst . uncons
last = maybe (emptyError @t "last") snd . unsnoc

tail, init :: forall t. Packed t => t -> t
tail text = if null text then emptyError @t "tail" else dropFront 1 text
init text = if null text then emptyError @t "init" else dropBack 1 text

length :: (Packed t, Integral n) => t -> n
length = fromIntegral . size

-- | Looks no further than it must.
compareLength :: (Packed t, Integral n) => t -> n -> Ordering
compareLength text count
  | count < 0 || not (null (drop count text)) = GT
  | otherwise = compare (length text) count

-- * Transforming

map :: Sequence e t => (e -> e) -> t -> t
map f = elementwise (List.map f)

filter :: Sequence e t => (e -> Bool) -> t -> t
filter test = elementwise (List.filter test)

partition :: Sequence e t => (e -> Bool) -> t -> (t, t)
partition test text = (filter test text, filter (not . test) text)

intersperse :: Sequence e t => e -> t -> t
intersperse separator = drop (1 :: Int) . elementwise (List.concatMap (\x -> [separator, x]))

transpose :: forall e t. Sequence e t => [t] -> [t]
transpose = List.map (pack @e) . List.transpose . List.map unpack

concatMap :: Sequence e t => (e -> t) -> t -> t
concatMap f = mconcat . List.map f . unpack

copy :: Packed t => t -> t
copy = fromSlices . List.map copyOf . toSlices

-- * Folding

foldl :: Sequence e t => (a -> e -> a) -> a -> t -> a
foldl f initial = List.foldr (flip f) initial . unpack . reverse

foldr, foldr' :: Sequence e t => (e -> a -> a) -> a -> t -> a
foldr f end = List.foldr f end . unpack
foldr' f end = foldl' (flip f) end . reverse

foldl1, foldl1', foldr1, foldr1' :: Sequence e t => (e -> e -> e) -> t -> e
foldl1 f = nonEmpty "foldl1" (List.foldl1 f)
foldl1' f = nonEmpty "foldl1'" (List.foldl1' f)
foldr1 f = nonEmpty "foldr1" (List.foldr1 f)
foldr1' f = nonEmpty "foldr1'" (List.foldl1' (flip f)) . reverse

maximum, minimum :: (Sequence e t, Ord e) => t -> e
maximum = nonEmpty "maximum" (List.foldl1' max)
minimum = nonEmpty "minimum" (List.foldl1' min)

all, any :: Sequence e t => (e -> Bool) -> t -> Bool
all test = null . dropWhile test
any test = not . all (not . test)

scanl, scanr :: Sequence e t => (e -> e -> e) -> e -> t -> t
scanl f initial = pack . List.scanl f initial . unpack
scanr f end = reverse . scanl (flip f) end . reverse

scanl1, scanr1 :: Sequence e t => (e -> e -> e) -> t -> t
scanl1 f = maybe mempty (\(first, rest) -> scanl f first rest) . uncons
scanr1 f = reverse . scanl1 (flip f) . reverse

mapAccumL, mapAccumR :: Sequence e t => (a -> e -> (a, e)) -> a -> t -> (a, t)
mapAccumL f initial text = let (final, ys) = go initial (unpack text) in (final, pack ys)
  where
    go state [] = (state, [])
    go state (x : rest) = case f state x of
      (next, y) -> let (final, ys) = go next rest in (final, y : ys)
mapAccumR f initial = (reverse <$>) . mapAccumL f initial . reverse

-- * Generating

replicate :: (Sequence e t, Integral n) => n -> e -> t
replicate count = times (fromIntegral count) . singleton

unfoldr :: Sequence e t => (a -> Maybe (e, a)) -> a -> t
unfoldr step = pack . List.unfoldr step

-- | Gives the next seed too, if the limit is what stopped it.
unfoldrN :: (Sequence e t, Integral n) => n -> (a -> Maybe (e, a)) -> a -> (t, Maybe a)
unfoldrN limit step = go [] limit
  where
    go done left seed
      | left <= 0 = (pack (List.reverse done), Just seed)
      | Just (x, next) <- step seed = x `seq` go (x : done) (left - 1) next
      | otherwise = (pack (List.reverse done), Nothing)

iterate :: Sequence e t => (e -> e) -> e -> t
iterate f = pack . List.iterate' f

repeat :: Sequence e t => e -> t
repeat = cycle . replicate (4096 :: Int)

cycle :: forall t. Packed t => t -> t
cycle text = if null text then emptyError @t "cycle" else let whole = text <> whole in whole

-- * Parts

take, drop, takeEnd, dropEnd :: (Packed t, Integral n) => n -> t -> t
take = takeFront . fromIntegral
drop = dropFront . fromIntegral
takeEnd = takeBack . fromIntegral
dropEnd = dropBack . fromIntegral

splitAt :: (Packed t, Integral n) => n -> t -> (t, t)
splitAt count text = (take count text, drop count text)

takeWhile, takeWhileEnd, dropWhileEnd :: Sequence e t => (e -> Bool) -> t -> t
takeWhile test = fst . span test
takeWhileEnd test = snd . spanEnd test
dropWhileEnd test = fst . spanEnd test

break, breakEnd :: Sequence e t => (e -> Bool) -> t -> (t, t)
break test = span (not . test)
breakEnd test = spanEnd (not . test)

group :: forall e t. (Sequence e t, Eq e) => t -> [t]
group = groupBy @e (==)

groupBy :: Sequence e t => (e -> e -> Bool) -> t -> [t]
groupBy related text = case uncons text of
  Nothing -> []
  Just (first, others) ->
    let (alike, rest) = span (related first) others
     in takeFront (1 + size alike) text : groupBy related rest

inits, tails :: Packed t => t -> [t]
inits text = List.zipWith (\count _ -> takeFront count text) [0 ..] (tails text)
tails text = text : if null text then [] else tails (dropFront 1 text)

initsNE, tailsNE :: Packed t => t -> NonEmpty t
initsNE text = mempty :| List.drop 1 (inits text)
tailsNE text = text :| List.drop 1 (tails text)

-- | The parts between separators, of which there is at least one.
splitOn :: Packed t => t -> t -> [t]
splitOn separator text = case breakAt separator text of
  (part, rest) -> part : maybe [] (splitOn separator) (stripPrefix separator rest)

splitBy :: Sequence e t => (e -> Bool) -> t -> [t]
splitBy test text = case break test text of
  (part, rest) -> part : if null rest then [] else splitBy test (dropFront 1 rest)

-- | Unlike the two before, these give no parts for an empty sequence.
split :: Sequence e t => e -> t -> [t]
split separator text = if null text then [] else splitOn (singleton separator) text

splitWith :: Sequence e t => (e -> Bool) -> t -> [t]
splitWith test text = if null text then [] else splitBy test text

-- * Searching

isPrefixOf, isSuffixOf, isInfixOf :: Packed t => t -> t -> Bool
isPrefixOf prefix = isJust . stripPrefix prefix
isSuffixOf suffix text = null suffix || isJust (stripSuffix suffix text)
isInfixOf needle text = null needle || not (null (snd (breakAt needle text)))

elem, notElem :: Sequence e t => e -> t -> Bool
elem = isInfixOf . singleton
notElem x = not . elem x

find :: Sequence e t => (e -> Bool) -> t -> Maybe e
find test = (fst <$>) . uncons . dropWhile (not . test)

indexMaybe :: (Sequence e t, Integral n) => t -> n -> Maybe e
indexMaybe text = lookUp text . fromIntegral

-- | Takes the error for a position that is out of range.
indexOr :: (Sequence e t, Integral n) => (t -> n -> e) -> t -> n -> e
indexOr failure text position = fromMaybe (failure text position) (indexMaybe text position)

-- | Where the second part starts, unless it is empty.
boundary :: (Packed t, Integral n) => (t, t) -> Maybe n
boundary (front, back) = if null back then Nothing else Just (length front)

elemIndex, elemIndexEnd :: (Sequence e t, Eq e, Integral n) => e -> t -> Maybe n
elemIndex x = boundary . breakAt (singleton x)
elemIndexEnd x = findIndexEnd (== x)

findIndex, findIndexEnd :: (Sequence e t, Integral n) => (e -> Bool) -> t -> Maybe n
findIndex test = boundary . break test
findIndexEnd test text = case breakEnd test text of
  (front, _) -> if null front then Nothing else Just (length front - 1)

elemIndices :: (Sequence e t, Eq e, Integral n) => e -> t -> [n]
elemIndices x = findIndices (== x)

findIndices :: (Sequence e t, Integral n) => (e -> Bool) -> t -> [n]
findIndices test = List.map fromIntegral . List.findIndices test . unpack

-- * Zipping

zip :: Sequence e t => t -> t -> [(e, e)]
zip = zipWith (,)

zipWith :: Sequence e t => (e -> e -> a) -> t -> t -> [a]
zipWith f one other = List.zipWith f (unpack one) (unpack other)

packZipWith :: Sequence e t => (e -> e -> e) -> t -> t -> t
packZipWith f one other = pack (zipWith f one other)

unzip :: Sequence e t => [(e, e)] -> (t, t)
unzip pairs = (pack (List.map fst pairs), pack (List.map snd pairs))
