{-# LANGUAGE AllowAmbiguousTypes #-}

-- | Slices of bytes, and the ways in which elements lie in them.
module Dicta.Packed.Slice where

import Data.Word (Word8)
import Dicta.Prim
import Dicta.Prim.Bytes
import Dicta.Prim.Handle (evaluated)

-- * Bytes

byteLength :: Slice -> Int
byteLength (Slice _ _ size) = size

isEmpty :: Slice -> Bool
isEmpty slice = byteLength slice == 0

byteAt :: Slice -> Int -> Int
byteAt (Slice bytes start _) offset = indexWord8 bytes (start + offset)

-- | Neither checks its count.
takeBytes, dropBytes :: Int -> Slice -> Slice
takeBytes count (Slice bytes start _) = Slice bytes start count
dropBytes count (Slice bytes start size) = Slice bytes (start + count) (size - count)

-- | Every byte in order, so that a slice of one needs no array of its own.
allBytes :: Bytes
allBytes = unsafePerformIO $ do
  bytes <- newBytes 256
  bytes <$ mapM_ (\byte -> write8 bytes byte byte) [0 .. 255]

oneByte :: Int -> Slice
oneByte byte = Slice allBytes (andInt byte 255) 1

noBytes :: Slice
noBytes = Slice allBytes 0 0

joinSlices :: Slice -> [Slice] -> Slice
joinSlices _ [only] = only
joinSlices separator parts = joinEvaluated separator (evaluated parts)

-- | The same bytes, in an array that holds nothing else.
copyOf :: Slice -> Slice
copyOf = repeatSlice 1

-- * Units

-- | A @ByteString@ is counted in bytes.
data Octets

-- | A @Text@ is counted in characters, of one to four bytes.
data Utf8

class Unit u where
  -- | The module that error messages name, and what they say of an empty argument.
  package, emptiness :: String

  countUnits :: Slice -> Int

  -- | The bytes that so many units take, at the front and at the back.
  measure, measureBack :: Int -> Slice -> Int

  -- | Where the next unit starts, and where the one before does.
  after, before :: Slice -> Int -> Int

  reverseUnits :: Slice -> Slice
  firstWord :: Slice -> (Slice, Slice)

instance Unit Octets where
  package = "Data.ByteString"
  emptiness = "empty ByteString"
  countUnits = byteLength
  measure count slice = max 0 (min count (byteLength slice))
  measureBack = measure @Octets
  after _ offset = offset + 1
  before _ offset = offset - 1
  reverseUnits = reverseBytes
  firstWord = firstWordBytes

instance Unit Utf8 where
  package = "Data.Text"
  emptiness = "empty input"
  countUnits = countUtf8
  measure = measureUtf8
  measureBack = measureUtf8Back
  after slice offset = if byteAt slice offset < 0x80 then offset + 1 else afterWide slice offset
  before slice offset
    | andInt (byteAt slice (offset - 1)) 0xc0 == 0x80 = before @Utf8 slice (offset - 1)
    | otherwise = offset - 1
  reverseUnits = reverseUtf8
  firstWord = firstWordUtf8

afterWide :: Slice -> Int -> Int
afterWide slice offset
  | first < 0xe0 = offset + 2
  | first < 0xf0 = offset + 3
  | otherwise = offset + 4
  where
    first = byteAt slice offset

-- * Elements

class Unit u => Codec u e where
  elementAt :: Slice -> Int -> e

  -- | Writes at most four bytes, and gives the offset after them.
  writeElement :: Bytes -> Int -> e -> IO Int

  encodeElement :: e -> Slice

  -- | The elements in front of a list, all at once.
  unpackOnto :: Slice -> [e] -> [e]

  packLiteral :: [e] -> Maybe Slice

instance Codec Octets Word8 where
  elementAt slice offset = fromIntegral (byteAt slice offset)
  writeElement bytes offset byte = write8 bytes offset (fromEnum byte) >> (pure $! offset + 1)
  encodeElement = oneByte . fromEnum
  unpackOnto = unpackBytes
  packLiteral = packLiteralBytes

instance Codec Octets Char where
  elementAt slice offset = intToChar (byteAt slice offset)
  writeElement bytes offset c = write8 bytes offset (charToInt c) >> (pure $! offset + 1)
  encodeElement = oneByte . charToInt
  unpackOnto = unpackBytes
  packLiteral = packLiteralBytes

instance Codec Utf8 Char where
  elementAt slice offset =
    let first = byteAt slice offset
     in intToChar (if first < 0x80 then first else wideAt slice offset)
  writeElement bytes offset c
    | c < '\x80' = writeElement @Octets bytes offset c
    | otherwise = writeUtf8 bytes offset c
  encodeElement c
    | c < '\x80' = oneByte (charToInt c)
    | otherwise = unsafePerformIO (newBytes 4 >>= \bytes -> Slice bytes 0 <$> writeUtf8 bytes 0 c)
  unpackOnto = unpackUtf8
  packLiteral = packLiteralUtf8

wideAt :: Slice -> Int -> Int
wideAt slice offset = go (offset + 1) (andInt (byteAt slice offset) (shiftRightInt 0x7f width))
  where
    width = afterWide slice offset - offset
    go next !code
      | next == offset + width = code
      | otherwise = go (next + 1) (64 * code + andInt (byteAt slice next) 0x3f)

-- * Lists

-- | Packs elements until they take about so many bytes, and gives those that are left.
packSome :: forall u e. Codec u e => Int -> [e] -> (Slice, [e])
packSome limit elements = unsafePerformIO (newBytes 32 >>= \bytes -> go bytes 32 0 elements)
  where
    go :: Bytes -> Int -> Int -> [e] -> IO (Slice, [e])
    go !bytes !capacity !used remaining
      | used >= limit = pure (Slice bytes 0 used, remaining)
      | used + 4 > capacity = do
          larger <- newBytes (2 * capacity)
          copySlice (Slice bytes 0 used) larger 0
          go larger (2 * capacity) used remaining
      | x : rest <- remaining = writeElement @u bytes used x >>= \end -> go bytes capacity end rest
      | otherwise = pure (Slice bytes 0 used, [])

packAll :: forall u e. Codec u e => [e] -> Slice
packAll elements = case packLiteral @u elements of
  Just slice -> slice
  Nothing -> fst (packSome @u maxBound elements)

-- | The elements in front of a list, a few at a time.
unpackLazily :: forall u e. Codec u e => Slice -> [e] -> [e]
unpackLazily slice rest
  | isEmpty slice = rest
  | otherwise = unpackOnto @u (takeBytes some slice) (unpackLazily @u (dropBytes some slice) rest)
  where
    some = measure @u 64 slice

-- * Scanning

-- Each takes the slice apart before its loop, so that the loop need not.

-- | How many bytes at the front hold elements that pass the test.
passing :: forall u e. Codec u e => (e -> Bool) -> Slice -> Int
passing test slice@(Slice !_ !_ !_) = go 0
  where
    go offset
      | offset < byteLength slice, test $! elementAt @u slice offset = go (after @u slice offset)
      | otherwise = offset

-- | Where the elements at the back that pass the test start.
passingBack :: forall u e. Codec u e => (e -> Bool) -> Slice -> Int
passingBack test slice@(Slice !_ !_ !_) = go (byteLength slice)
  where
    go end
      | end > 0, let !start = before @u slice end, test $! elementAt @u slice start = go start
      | otherwise = end

foldSlice :: forall u e a. Codec u e => (a -> e -> a) -> a -> Slice -> a
foldSlice f initial slice@(Slice !_ !_ !_) = go initial 0
  where
    go !done offset
      | offset < byteLength slice = go (f done $! elementAt @u slice offset) (after @u slice offset)
      | otherwise = done
