{-# LANGUAGE PatternSynonyms #-}
{-# LANGUAGE ViewPatterns #-}

-- | Packed Unicode text in a lazy list of chunks, for what is long or has no end.
module Data.Text.Lazy (module Data.Text.Lazy, Text) where

import Data.Int (Int64)
import Data.List qualified as List
import Dicta.Base (NonEmpty)
import Dicta.Packed qualified as Packed
import Dicta.Packed.Characters qualified as Characters
import Dicta.Text qualified as Strict
import Dicta.Text.Lazy (Text)
import Dicta.Text.Shared qualified as Shared
import Prelude (Bool (..), Char, Maybe (..), Monad, Monoid (..), Ordering, Show, String, (.))
import Text.Show qualified as Show

type LazyText = Text

-- * Chunks

fromChunks :: [Strict.Text] -> Text
fromChunks = Packed.fromSlices . List.map Strict.toSlice

toChunks :: Text -> [Strict.Text]
toChunks = List.map Strict.fromSlice . Packed.toSlices

fromStrict :: Strict.Text -> Text
fromStrict = Packed.fromSlices . Packed.toSlices

toStrict :: Text -> Strict.Text
toStrict = Packed.fromSlices . Packed.toSlices

foldrChunks :: (Strict.Text -> a -> a) -> a -> Text -> a
foldrChunks f end = List.foldr f end . toChunks

foldlChunks :: (a -> Strict.Text -> a) -> a -> Text -> a
foldlChunks f initial = List.foldl' f initial . toChunks

-- * Whole sequences

empty :: Text
empty = mempty

append :: Text -> Text -> Text
append = mappend

concat :: [Text] -> Text
concat = mconcat

intercalate :: Text -> [Text] -> Text
intercalate = Packed.intercalate

transpose :: [Text] -> [Text]
transpose = Packed.transpose @Char

null :: Text -> Bool
null = Packed.null

length :: Text -> Int64
length = Packed.length

tail, init, reverse, cycle :: Text -> Text
tail = Packed.tail
init = Packed.init
reverse = Packed.reverse
cycle = Packed.cycle

take, takeEnd, drop, dropEnd :: Int64 -> Text -> Text
take = Packed.take
takeEnd = Packed.takeEnd
drop = Packed.drop
dropEnd = Packed.dropEnd

splitAt :: Int64 -> Text -> (Text, Text)
splitAt = Packed.splitAt

group, inits, tails :: Text -> [Text]
group = Packed.group @Char
inits = Packed.inits
tails = Packed.tails

initsNE, tailsNE :: Text -> NonEmpty Text
initsNE = Packed.initsNE
tailsNE = Packed.tailsNE

isPrefixOf, isSuffixOf, isInfixOf :: Text -> Text -> Bool
isPrefixOf = Packed.isPrefixOf
isSuffixOf = Packed.isSuffixOf
isInfixOf = Packed.isInfixOf

stripPrefix, stripSuffix :: Text -> Text -> Maybe Text
stripPrefix = Packed.stripPrefix
stripSuffix = Packed.stripSuffix

compareLength :: Text -> Int64 -> Ordering
compareLength = Packed.compareLength

isAscii :: Text -> Bool
isAscii = Shared.isAscii

replicate :: Int64 -> Text -> Text
replicate = Shared.replicate

chunksOf :: Int64 -> Text -> [Text]
chunksOf = Shared.chunksOf

commonPrefixes :: Text -> Text -> Maybe (Text, Text, Text)
commonPrefixes = Shared.commonPrefixes

show :: Show a => a -> Text
show = pack . Show.show

-- * Searching for a text

breakOn, breakOnEnd :: Text -> Text -> (Text, Text)
breakOn = Shared.breakOn
breakOnEnd = Shared.breakOnEnd

breakOnAll :: Text -> Text -> [(Text, Text)]
breakOnAll = Shared.breakOnAll

splitOn :: Text -> Text -> [Text]
splitOn = Shared.splitOn

replace :: Text -> Text -> Text -> Text
replace = Shared.replace

count :: Text -> Text -> Int64
count = Shared.count

-- * Elements

infixr 5 `cons`

singleton :: Char -> Text
singleton = Packed.singleton

pack :: String -> Text
pack = Packed.pack

unpack :: Text -> String
unpack = Packed.unpack

cons, intersperse :: Char -> Text -> Text
cons = Packed.cons
intersperse = Packed.intersperse

snoc :: Text -> Char -> Text
snoc = Packed.snoc

head, last, maximum, minimum :: Text -> Char
head = Packed.head
last = Packed.last
maximum = Packed.maximum
minimum = Packed.minimum

uncons :: Text -> Maybe (Char, Text)
uncons = Packed.uncons

unsnoc :: Text -> Maybe (Text, Char)
unsnoc = Packed.unsnoc

-- * Maps and folds

map :: (Char -> Char) -> Text -> Text
map = Packed.map

concatMap :: (Char -> Text) -> Text -> Text
concatMap = Packed.concatMap

foldl, foldl' :: (a -> Char -> a) -> a -> Text -> a
foldl = Packed.foldl
foldl' = Packed.foldl'

foldr :: (Char -> a -> a) -> a -> Text -> a
foldr = Packed.foldr

foldl1, foldl1', foldr1 :: (Char -> Char -> Char) -> Text -> Char
foldl1 = Packed.foldl1
foldl1' = Packed.foldl1'
foldr1 = Packed.foldr1

all, any :: (Char -> Bool) -> Text -> Bool
all = Packed.all
any = Packed.any

scanl, scanr :: (Char -> Char -> Char) -> Char -> Text -> Text
scanl = Packed.scanl
scanr = Packed.scanr

scanl1, scanr1 :: (Char -> Char -> Char) -> Text -> Text
scanl1 = Packed.scanl1
scanr1 = Packed.scanr1

mapAccumL, mapAccumR :: (a -> Char -> (a, Char)) -> a -> Text -> (a, Text)
mapAccumL = Packed.mapAccumL
mapAccumR = Packed.mapAccumR

unfoldr :: (a -> Maybe (Char, a)) -> a -> Text
unfoldr = Packed.unfoldr

foldlM' :: Monad m => (a -> Char -> m a) -> a -> Text -> m a
foldlM' = Shared.foldlM'

unfoldrN :: Int64 -> (a -> Maybe (Char, a)) -> a -> Text
unfoldrN = Shared.unfoldrN

zipWith :: (Char -> Char -> Char) -> Text -> Text -> Text
zipWith = Packed.packZipWith

zip :: Text -> Text -> [(Char, Char)]
zip = Packed.zip

-- * Tests on elements

takeWhile, takeWhileEnd, dropWhile, dropWhileEnd, filter :: (Char -> Bool) -> Text -> Text
takeWhile = Packed.takeWhile
takeWhileEnd = Packed.takeWhileEnd
dropWhile = Packed.dropWhile
dropWhileEnd = Packed.dropWhileEnd
filter = Packed.filter

groupBy :: (Char -> Char -> Bool) -> Text -> [Text]
groupBy = Packed.groupBy

find :: (Char -> Bool) -> Text -> Maybe Char
find = Packed.find

dropAround :: (Char -> Bool) -> Text -> Text
dropAround = Shared.dropAround

span, break, partition :: (Char -> Bool) -> Text -> (Text, Text)
span = Packed.span
break = Packed.break
partition = Packed.partition

spanM, spanEndM :: Monad m => (Char -> m Bool) -> Text -> m (Text, Text)
spanM = Shared.spanM
spanEndM = Shared.spanEndM

split :: (Char -> Bool) -> Text -> [Text]
split = Packed.splitBy

elem :: Char -> Text -> Bool
elem = Packed.elem

-- * Lines and words

lines, words :: Text -> [Text]
lines = Characters.lines
words = Packed.words

unlines, unwords :: [Text] -> Text
unlines = Characters.unlines
unwords = Characters.unwords

strip, stripStart, stripEnd :: Text -> Text
strip = Characters.strip
stripStart = Characters.stripStart
stripEnd = Characters.stripEnd

justifyLeft, justifyRight, center :: Int64 -> Char -> Text -> Text
justifyLeft = Shared.justifyLeft
justifyRight = Shared.justifyRight
center = Shared.center

toUpper, toLower, toTitle, toCaseFold :: Text -> Text
toUpper = Shared.toUpper
toLower = Shared.toLower
toTitle = Shared.toTitle
toCaseFold = Shared.toCaseFold

-- * Positions

index :: Text -> Int64 -> Char
index = Shared.index

-- * Endless texts

repeat :: Char -> Text
repeat = Packed.repeat

iterate :: (Char -> Char) -> Char -> Text
iterate = Packed.iterate

-- * Patterns

infixr 5 :<
infixl 5 :>

pattern Empty :: Text
pattern Empty <- (null -> True) where Empty = empty

pattern (:<) :: Char -> Text -> Text
pattern first :< rest <- (uncons -> Just (first, rest)) where first :< rest = cons first rest

pattern (:>) :: Text -> Char -> Text
pattern rest :> final <- (unsnoc -> Just (rest, final)) where rest :> final = snoc rest final

{-# COMPLETE Empty, (:<) #-}
{-# COMPLETE Empty, (:>) #-}
