-- | Packed bytes that keep no larger array alive when they are made from a @ByteString@.
module Data.ByteString.Short (ShortByteString, toShort, fromShort, module Data.ByteString.Short) where

import Data.ByteString qualified as Bytes
import Data.List qualified as List
import Data.Maybe (fromMaybe)
import Data.Word (Word8)
import Dicta.ByteString qualified as Strict
import Dicta.ByteString.Short
import Dicta.Packed qualified as Packed
import GHC.Stack (HasCallStack)
import Prelude (Bool, Int, Maybe, Monoid (..), (.))

infixr 5 `cons`
infixl 5 `snoc`
infixl 9 !?

empty :: ShortByteString
empty = mempty

singleton :: Word8 -> ShortByteString
singleton = Packed.singleton

pack :: [Word8] -> ShortByteString
pack = Packed.pack

unpack :: ShortByteString -> [Word8]
unpack = Packed.unpack

replicate :: Int -> Word8 -> ShortByteString
replicate = Packed.replicate

unfoldr :: (a -> Maybe (Word8, a)) -> a -> ShortByteString
unfoldr = Packed.unfoldr

unfoldrN :: Int -> (a -> Maybe (Word8, a)) -> a -> (ShortByteString, Maybe a)
unfoldrN = Packed.unfoldrN

append :: ShortByteString -> ShortByteString -> ShortByteString
append = mappend

concat :: [ShortByteString] -> ShortByteString
concat = mconcat

intercalate :: ShortByteString -> [ShortByteString] -> ShortByteString
intercalate = Packed.intercalate

cons :: Word8 -> ShortByteString -> ShortByteString
cons = Packed.cons

snoc :: ShortByteString -> Word8 -> ShortByteString
snoc = Packed.snoc

null :: ShortByteString -> Bool
null = Packed.null

length :: ShortByteString -> Int
length = Packed.length

reverse :: ShortByteString -> ShortByteString
reverse = Packed.reverse

uncons :: ShortByteString -> Maybe (Word8, ShortByteString)
uncons = Packed.uncons

unsnoc :: ShortByteString -> Maybe (ShortByteString, Word8)
unsnoc = Packed.unsnoc

take, takeEnd, drop, dropEnd :: Int -> ShortByteString -> ShortByteString
take = Packed.take
takeEnd = Packed.takeEnd
drop = Packed.drop
dropEnd = Packed.dropEnd

splitAt :: Int -> ShortByteString -> (ShortByteString, ShortByteString)
splitAt = Packed.splitAt

isPrefixOf, isSuffixOf, isInfixOf :: ShortByteString -> ShortByteString -> Bool
isPrefixOf = Packed.isPrefixOf
isSuffixOf = Packed.isSuffixOf
isInfixOf = Packed.isInfixOf

stripPrefix, stripSuffix :: ShortByteString -> ShortByteString -> Maybe ShortByteString
stripPrefix = Packed.stripPrefix
stripSuffix = Packed.stripSuffix

map :: (Word8 -> Word8) -> ShortByteString -> ShortByteString
map = Packed.map

foldl, foldl' :: (a -> Word8 -> a) -> a -> ShortByteString -> a
foldl = Packed.foldl
foldl' = Packed.foldl'

foldr, foldr' :: (Word8 -> a -> a) -> a -> ShortByteString -> a
foldr = Packed.foldr
foldr' = Packed.foldr'

all, any :: (Word8 -> Bool) -> ShortByteString -> Bool
all = Packed.all
any = Packed.any

takeWhile, takeWhileEnd, dropWhile, dropWhileEnd, filter ::
  (Word8 -> Bool) -> ShortByteString -> ShortByteString
takeWhile = Packed.takeWhile
takeWhileEnd = Packed.takeWhileEnd
dropWhile = Packed.dropWhile
dropWhileEnd = Packed.dropWhileEnd
filter = Packed.filter

span, spanEnd, break, breakEnd, partition ::
  (Word8 -> Bool) -> ShortByteString -> (ShortByteString, ShortByteString)
span = Packed.span
spanEnd = Packed.spanEnd
break = Packed.break
breakEnd = Packed.breakEnd
partition = Packed.partition

split :: Word8 -> ShortByteString -> [ShortByteString]
split = Packed.split

splitWith :: (Word8 -> Bool) -> ShortByteString -> [ShortByteString]
splitWith = Packed.splitWith

elem :: Word8 -> ShortByteString -> Bool
elem = Packed.elem

find :: (Word8 -> Bool) -> ShortByteString -> Maybe Word8
find = Packed.find

indexMaybe :: ShortByteString -> Int -> Maybe Word8
indexMaybe = Packed.indexMaybe

elemIndex :: Word8 -> ShortByteString -> Maybe Int
elemIndex = Packed.elemIndex

elemIndices :: Word8 -> ShortByteString -> [Int]
elemIndices = Packed.elemIndices

findIndex :: (Word8 -> Bool) -> ShortByteString -> Maybe Int
findIndex = Packed.findIndex

findIndices :: (Word8 -> Bool) -> ShortByteString -> [Int]
findIndices = Packed.findIndices

(!?) :: ShortByteString -> Int -> Maybe Word8
(!?) = indexMaybe

count :: Word8 -> ShortByteString -> Int
count = Strict.count

breakSubstring :: ShortByteString -> ShortByteString -> (ShortByteString, ShortByteString)
breakSubstring = Packed.breakAt

isValidUtf8 :: ShortByteString -> Bool
isValidUtf8 = Bytes.isValidUtf8 . fromShort

-- * Partial functions

head, last :: HasCallStack => ShortByteString -> Word8
head = Packed.head . nonEmpty "head"
last = Packed.last . nonEmpty "last"

tail, init :: HasCallStack => ShortByteString -> ShortByteString
tail = Packed.tail . nonEmpty "tail"
init = Packed.init . nonEmpty "init"

foldl1, foldl1', foldr1, foldr1' ::
  HasCallStack => (Word8 -> Word8 -> Word8) -> ShortByteString -> Word8
foldl1 f = List.foldl1 f . unpack
foldl1' f = List.foldl1' f . unpack
foldr1 f = List.foldr1 f . unpack
foldr1' f = Packed.foldr1' f . nonEmpty "foldr1'"

index :: HasCallStack => ShortByteString -> Int -> Word8
index bytes position = fromMaybe (badIndex bytes position) (bytes !? position)
