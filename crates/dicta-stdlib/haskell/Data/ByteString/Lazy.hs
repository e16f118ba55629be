-- | Packed bytes in a lazy list of chunks, for what is long or has no end.
module Data.ByteString.Lazy
  ( module Data.ByteString.Lazy, ByteString, fromChunks, toChunks, fromStrict, toStrict, getContents
  , readFile, hGet, hGetNonBlocking, hGetContents
  ) where

import Data.Int (Int64)
import Data.List qualified as List
import Data.Word (Word8)
import Dicta.Base (NonEmpty)
import Dicta.ByteString qualified as Strict
import Dicta.ByteString.Lazy qualified as Lazy
import Dicta.ByteString.Lazy
  ( ByteString, fromChunks, toChunks, fromStrict, toStrict, getContents, readFile, hGet
  , hGetNonBlocking, hGetContents
  )
import Dicta.IOError (Handle)
import Dicta.Packed qualified as Packed
import Prelude (Bool, FilePath, IO, Maybe (..), Monoid (..), Ordering, (.), (>>=))

type LazyByteString = ByteString

foldrChunks :: (Strict.ByteString -> a -> a) -> a -> ByteString -> a
foldrChunks f end = List.foldr f end . toChunks

foldlChunks :: (a -> Strict.ByteString -> a) -> a -> ByteString -> a
foldlChunks f initial = List.foldl' f initial . toChunks

-- * Whole sequences

empty :: ByteString
empty = mempty

append :: ByteString -> ByteString -> ByteString
append = mappend

concat :: [ByteString] -> ByteString
concat = mconcat

intercalate :: ByteString -> [ByteString] -> ByteString
intercalate = Packed.intercalate

transpose :: [ByteString] -> [ByteString]
transpose = Packed.transpose @Word8

null :: ByteString -> Bool
null = Packed.null

length :: ByteString -> Int64
length = Packed.length

tail, init, reverse, copy, cycle :: ByteString -> ByteString
tail = Packed.tail
init = Packed.init
reverse = Packed.reverse
copy = Packed.copy
cycle = Packed.cycle

take, takeEnd, drop, dropEnd :: Int64 -> ByteString -> ByteString
take = Packed.take
takeEnd = Packed.takeEnd
drop = Packed.drop
dropEnd = Packed.dropEnd

splitAt :: Int64 -> ByteString -> (ByteString, ByteString)
splitAt = Packed.splitAt

group, inits, tails :: ByteString -> [ByteString]
group = Packed.group @Word8
inits = Packed.inits
tails = Packed.tails

initsNE, tailsNE :: ByteString -> NonEmpty ByteString
initsNE = Packed.initsNE
tailsNE = Packed.tailsNE

isPrefixOf, isSuffixOf :: ByteString -> ByteString -> Bool
isPrefixOf = Packed.isPrefixOf
isSuffixOf = Packed.isSuffixOf

stripPrefix, stripSuffix :: ByteString -> ByteString -> Maybe ByteString
stripPrefix = Packed.stripPrefix
stripSuffix = Packed.stripSuffix

compareLength :: ByteString -> Int64 -> Ordering
compareLength = Packed.compareLength

-- * Elements

infixr 5 `cons`, `cons'`
infixl 5 `snoc`

singleton :: Word8 -> ByteString
singleton = Packed.singleton

pack :: [Word8] -> ByteString
pack = Packed.pack

unpack :: ByteString -> [Word8]
unpack = Packed.unpack

cons, intersperse :: Word8 -> ByteString -> ByteString
cons = Packed.cons
intersperse = Packed.intersperse

snoc :: ByteString -> Word8 -> ByteString
snoc = Packed.snoc

head, last, maximum, minimum :: ByteString -> Word8
head = Packed.head
last = Packed.last
maximum = Packed.maximum
minimum = Packed.minimum

uncons :: ByteString -> Maybe (Word8, ByteString)
uncons = Packed.uncons

unsnoc :: ByteString -> Maybe (ByteString, Word8)
unsnoc = Packed.unsnoc

-- * Maps and folds

map :: (Word8 -> Word8) -> ByteString -> ByteString
map = Packed.map

concatMap :: (Word8 -> ByteString) -> ByteString -> ByteString
concatMap = Packed.concatMap

foldl, foldl' :: (a -> Word8 -> a) -> a -> ByteString -> a
foldl = Packed.foldl
foldl' = Packed.foldl'

foldr, foldr' :: (Word8 -> a -> a) -> a -> ByteString -> a
foldr = Packed.foldr
foldr' = Packed.foldr'

foldl1, foldl1', foldr1, foldr1' :: (Word8 -> Word8 -> Word8) -> ByteString -> Word8
foldl1 = Packed.foldl1
foldl1' = Packed.foldl1'
foldr1 = Packed.foldr1
foldr1' = Packed.foldr1'

all, any :: (Word8 -> Bool) -> ByteString -> Bool
all = Packed.all
any = Packed.any

scanl, scanr :: (Word8 -> Word8 -> Word8) -> Word8 -> ByteString -> ByteString
scanl = Packed.scanl
scanr = Packed.scanr

scanl1, scanr1 :: (Word8 -> Word8 -> Word8) -> ByteString -> ByteString
scanl1 = Packed.scanl1
scanr1 = Packed.scanr1

mapAccumL, mapAccumR :: (a -> Word8 -> (a, Word8)) -> a -> ByteString -> (a, ByteString)
mapAccumL = Packed.mapAccumL
mapAccumR = Packed.mapAccumR

unfoldr :: (a -> Maybe (Word8, a)) -> a -> ByteString
unfoldr = Packed.unfoldr

zip :: ByteString -> ByteString -> [(Word8, Word8)]
zip = Packed.zip

-- * Tests on elements

takeWhile, takeWhileEnd, dropWhile, dropWhileEnd, filter ::
  (Word8 -> Bool) -> ByteString -> ByteString
takeWhile = Packed.takeWhile
takeWhileEnd = Packed.takeWhileEnd
dropWhile = Packed.dropWhile
dropWhileEnd = Packed.dropWhileEnd
filter = Packed.filter

groupBy :: (Word8 -> Word8 -> Bool) -> ByteString -> [ByteString]
groupBy = Packed.groupBy

find :: (Word8 -> Bool) -> ByteString -> Maybe Word8
find = Packed.find

span, spanEnd, break, breakEnd, partition ::
  (Word8 -> Bool) -> ByteString -> (ByteString, ByteString)
span = Packed.span
spanEnd = Packed.spanEnd
break = Packed.break
breakEnd = Packed.breakEnd
partition = Packed.partition

split :: Word8 -> ByteString -> [ByteString]
split = Packed.split

splitWith :: (Word8 -> Bool) -> ByteString -> [ByteString]
splitWith = Packed.splitWith

elem, notElem :: Word8 -> ByteString -> Bool
elem = Packed.elem
notElem = Packed.notElem

count :: Word8 -> ByteString -> Int64
count = Strict.count

-- * Positions

infixl 9 !?

index :: ByteString -> Int64 -> Word8
index = Lazy.index

indexMaybe, (!?) :: ByteString -> Int64 -> Maybe Word8
indexMaybe = Packed.indexMaybe
(!?) = indexMaybe

elemIndex, elemIndexEnd :: Word8 -> ByteString -> Maybe Int64
elemIndex = Packed.elemIndex
elemIndexEnd = Packed.elemIndexEnd

elemIndices :: Word8 -> ByteString -> [Int64]
elemIndices = Packed.elemIndices

findIndex, findIndexEnd :: (Word8 -> Bool) -> ByteString -> Maybe Int64
findIndex = Packed.findIndex
findIndexEnd = Packed.findIndexEnd

findIndices :: (Word8 -> Bool) -> ByteString -> [Int64]
findIndices = Packed.findIndices

-- * Building

replicate :: Int64 -> Word8 -> ByteString
replicate = Packed.replicate

zipWith :: (Word8 -> Word8 -> a) -> ByteString -> ByteString -> [a]
zipWith = Packed.zipWith

packZipWith :: (Word8 -> Word8 -> Word8) -> ByteString -> ByteString -> ByteString
packZipWith = Packed.packZipWith

unzip :: [(Word8, Word8)] -> (ByteString, ByteString)
unzip = Packed.unzip

cons' :: Word8 -> ByteString -> ByteString
cons' = Lazy.cons'

repeat :: Word8 -> ByteString
repeat = Packed.repeat

-- | Unlike that for lists, it leaves out the seed.
iterate :: (Word8 -> Word8) -> Word8 -> ByteString
iterate f seed = Packed.iterate f (f seed)

-- * Output

putStr :: ByteString -> IO ()
putStr = Strict.putStr

hPut, hPutStr :: Handle -> ByteString -> IO ()
hPut = Strict.hPut
hPutStr = Strict.hPut

hPutNonBlocking :: Handle -> ByteString -> IO ByteString
hPutNonBlocking = Strict.hPutNonBlocking

writeFile, appendFile :: FilePath -> ByteString -> IO ()
writeFile = Strict.writeFile
appendFile = Strict.appendFile

interact :: (ByteString -> ByteString) -> IO ()
interact respond = getContents >>= putStr . respond
