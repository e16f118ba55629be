-- | Packed bytes in a lazy list of chunks, seen as the first 256 characters.
module Data.ByteString.Lazy.Char8 (module Data.ByteString.Lazy.Char8, module Bytes) where

import Data.ByteString.Lazy as Bytes
  ( ByteString, fromChunks, toChunks, fromStrict, toStrict, getContents, readFile, hGet
  , hGetNonBlocking, hGetContents, empty, append, concat, intercalate, transpose, null, length, tail
  , init, reverse, copy, take, takeEnd, drop, dropEnd, splitAt, group, inits, tails, initsNE
  , tailsNE, isPrefixOf, isSuffixOf, stripPrefix, stripSuffix, putStr, hPut, hPutStr
  , hPutNonBlocking, writeFile, appendFile, interact, cycle, compareLength
  )
import Data.Int (Int16, Int32, Int64, Int8)
import Data.Word (Word16, Word32, Word64, Word8)
import Dicta.ByteString qualified as Strict
import Dicta.ByteString.Lazy qualified as Lazy
import Dicta.IOError (Handle)
import Dicta.Packed qualified as Packed
import Dicta.Packed.Characters qualified as Characters
import Numeric.Natural (Natural)
import Prelude (Bool, Char, IO, Int, Integer, Maybe (..), String, Word)

-- * Elements

infixr 5 `cons`, `cons'`
infixl 5 `snoc`

singleton :: Char -> ByteString
singleton = Packed.singleton

pack :: String -> ByteString
pack = Packed.pack

unpack :: ByteString -> String
unpack = Packed.unpack

cons, intersperse :: Char -> ByteString -> ByteString
cons = Packed.cons
intersperse = Packed.intersperse

snoc :: ByteString -> Char -> ByteString
snoc = Packed.snoc

head, last, maximum, minimum :: ByteString -> Char
head = Packed.head
last = Packed.last
maximum = Packed.maximum
minimum = Packed.minimum

uncons :: ByteString -> Maybe (Char, ByteString)
uncons = Packed.uncons

unsnoc :: ByteString -> Maybe (ByteString, Char)
unsnoc = Packed.unsnoc

-- * Maps and folds

map :: (Char -> Char) -> ByteString -> ByteString
map = Packed.map

concatMap :: (Char -> ByteString) -> ByteString -> ByteString
concatMap = Packed.concatMap

foldl, foldl' :: (a -> Char -> a) -> a -> ByteString -> a
foldl = Packed.foldl
foldl' = Packed.foldl'

foldr, foldr' :: (Char -> a -> a) -> a -> ByteString -> a
foldr = Packed.foldr
foldr' = Packed.foldr'

foldl1, foldl1', foldr1, foldr1' :: (Char -> Char -> Char) -> ByteString -> Char
foldl1 step = Packed.foldl1 (Characters.bytewise step)
foldl1' step = Packed.foldl1' (Characters.bytewise step)
foldr1 step = Packed.foldr1 (Characters.bytewise step)
foldr1' step = Packed.foldr1' (Characters.bytewise step)

all, any :: (Char -> Bool) -> ByteString -> Bool
all = Packed.all
any = Packed.any

scanl, scanr :: (Char -> Char -> Char) -> Char -> ByteString -> ByteString
scanl step seed = Packed.scanl (Characters.bytewise step) (Characters.lowByte seed)
scanr step seed = Packed.scanr (Characters.bytewise step) (Characters.lowByte seed)

scanl1, scanr1 :: (Char -> Char -> Char) -> ByteString -> ByteString
scanl1 step = Packed.scanl1 (Characters.bytewise step)
scanr1 step = Packed.scanr1 (Characters.bytewise step)

mapAccumL, mapAccumR :: (a -> Char -> (a, Char)) -> a -> ByteString -> (a, ByteString)
mapAccumL = Packed.mapAccumL
mapAccumR = Packed.mapAccumR

unfoldr :: (a -> Maybe (Char, a)) -> a -> ByteString
unfoldr = Packed.unfoldr

zip :: ByteString -> ByteString -> [(Char, Char)]
zip = Packed.zip

-- * Tests on elements

takeWhile, takeWhileEnd, dropWhile, dropWhileEnd, filter ::
  (Char -> Bool) -> ByteString -> ByteString
takeWhile = Packed.takeWhile
takeWhileEnd = Packed.takeWhileEnd
dropWhile = Packed.dropWhile
dropWhileEnd = Packed.dropWhileEnd
filter = Packed.filter

groupBy :: (Char -> Char -> Bool) -> ByteString -> [ByteString]
groupBy = Packed.groupBy

find :: (Char -> Bool) -> ByteString -> Maybe Char
find = Packed.find

span, spanEnd, break, breakEnd, partition ::
  (Char -> Bool) -> ByteString -> (ByteString, ByteString)
span = Packed.span
spanEnd = Packed.spanEnd
break = Packed.break
breakEnd = Packed.breakEnd
partition = Packed.partition

split :: Char -> ByteString -> [ByteString]
split = Packed.split

splitWith :: (Char -> Bool) -> ByteString -> [ByteString]
splitWith = Packed.splitWith

elem, notElem :: Char -> ByteString -> Bool
elem = Packed.elem
notElem = Packed.notElem

count :: Char -> ByteString -> Int64
count = Strict.count

-- * Positions

infixl 9 !?

index :: ByteString -> Int64 -> Char
index = Lazy.index

indexMaybe, (!?) :: ByteString -> Int64 -> Maybe Char
indexMaybe = Packed.indexMaybe
(!?) = indexMaybe

elemIndex, elemIndexEnd :: Char -> ByteString -> Maybe Int64
elemIndex = Packed.elemIndex
elemIndexEnd = Packed.elemIndexEnd

elemIndices :: Char -> ByteString -> [Int64]
elemIndices c = Packed.elemIndices (Characters.lowByte c)

findIndex, findIndexEnd :: (Char -> Bool) -> ByteString -> Maybe Int64
findIndex = Packed.findIndex
findIndexEnd = Packed.findIndexEnd

findIndices :: (Char -> Bool) -> ByteString -> [Int64]
findIndices = Packed.findIndices

-- * Building

replicate :: Int64 -> Char -> ByteString
replicate = Packed.replicate

zipWith :: (Char -> Char -> a) -> ByteString -> ByteString -> [a]
zipWith = Packed.zipWith

packZipWith :: (Char -> Char -> Char) -> ByteString -> ByteString -> ByteString
packZipWith = Packed.packZipWith

unzip :: [(Char, Char)] -> (ByteString, ByteString)
unzip = Packed.unzip

cons' :: Char -> ByteString -> ByteString
cons' = Lazy.cons'

repeat :: Char -> ByteString
repeat = Packed.repeat

-- | Unlike that for lists, it leaves out the seed.
iterate :: (Char -> Char) -> Char -> ByteString
iterate f seed = Packed.iterate step (step (Characters.lowByte seed))
  where
    step c = Characters.lowByte (f c)

-- * Lines and words

lines, words :: ByteString -> [ByteString]
lines = Characters.lines
words = Packed.words

unlines, unwords :: [ByteString] -> ByteString
unlines = Characters.unlines
unwords = Characters.unwords

putStrLn :: ByteString -> IO ()
putStrLn = Strict.putStrLn

hPutStrLn :: Handle -> ByteString -> IO ()
hPutStrLn = Strict.hPutStrLn

-- * Numbers

readInteger :: ByteString -> Maybe (Integer, ByteString)
readInteger = Packed.readInteger

readNatural :: ByteString -> Maybe (Natural, ByteString)
readNatural = Characters.readNatural

readInt :: ByteString -> Maybe (Int, ByteString)
readInt = Characters.readSigned

readInt8 :: ByteString -> Maybe (Int8, ByteString)
readInt8 = Characters.readSigned

readInt16 :: ByteString -> Maybe (Int16, ByteString)
readInt16 = Characters.readSigned

readInt32 :: ByteString -> Maybe (Int32, ByteString)
readInt32 = Characters.readSigned

readInt64 :: ByteString -> Maybe (Int64, ByteString)
readInt64 = Characters.readSigned

readWord :: ByteString -> Maybe (Word, ByteString)
readWord = Characters.readUnsigned

readWord8 :: ByteString -> Maybe (Word8, ByteString)
readWord8 = Characters.readUnsigned

readWord16 :: ByteString -> Maybe (Word16, ByteString)
readWord16 = Characters.readUnsigned

readWord32 :: ByteString -> Maybe (Word32, ByteString)
readWord32 = Characters.readUnsigned

readWord64 :: ByteString -> Maybe (Word64, ByteString)
readWord64 = Characters.readUnsigned
