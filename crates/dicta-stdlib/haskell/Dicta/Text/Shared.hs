-- | What the strict and the lazy @Text@ share, and @ByteString@ lacks.
module Dicta.Text.Shared where

import Control.Monad (foldM)
import Data.Char (isLetter, isSpace)
import Data.Char qualified as Char
import Data.List (unfoldr)
import Dicta.Packed (Packed, Sequence)
import Dicta.Packed qualified as Packed
import Dicta.Packed.Slice
import Dicta.Prim.Bytes
import Prelude hiding (replicate)

-- * Case

toUpper, toLower, toCaseFold :: Packed t => t -> t
toUpper = Packed.fromSlices . map upperCaseUtf8 . Packed.toSlices
toLower = Packed.fromSlices . map lowerCaseUtf8 . Packed.toSlices
toCaseFold = Packed.fromSlices . map foldCaseUtf8 . Packed.toSlices

-- | A word starts at a letter, and goes on until a space.
toTitle :: Sequence Char t => t -> t
toTitle = Packed.pack . between . Packed.unpack
  where
    between [] = []
    between (c : rest) = if isLetter c then title c ++ inWord rest else c : between rest
    inWord [] = []
    inWord (c : rest)
      | isLetter c = mapped lowerCaseUtf8 [c] ++ inWord rest
      | otherwise = c : if isSpace c then between rest else inWord rest
    -- The ligature "ﬁ" becomes "Fi".
    title c = case mapped upperCaseUtf8 [c] of
      first : others@(_ : _) | Char.toTitle c == c -> first : mapped lowerCaseUtf8 others
      _ -> [Char.toTitle c]
    mapped :: (Slice -> Slice) -> String -> String
    mapped convert text = unpackUtf8 (convert (packAll @Utf8 text)) []

isAscii :: Packed t => t -> Bool
isAscii = all (\slice -> countUtf8 slice == byteLength slice) . Packed.toSlices

-- * Padding

replicate :: (Packed t, Integral n) => n -> t -> t
replicate = Packed.times . fromIntegral

justifyLeft, justifyRight, center :: (Sequence Char t, Integral n) => n -> Char -> t -> t
justifyLeft width filler text = text <> Packed.replicate (missing width text) filler
justifyRight width filler text = Packed.replicate (missing width text) filler <> text
center width filler text =
  mconcat [Packed.replicate (total - right) filler, text, Packed.replicate right filler]
  where
    total = missing width text
    right = total `div` 2

missing :: (Packed t, Integral n) => n -> t -> n
missing width text = width - Packed.length (Packed.take width text)

-- * Parts

dropAround :: Sequence Char t => (Char -> Bool) -> t -> t
dropAround test = Packed.dropWhile test . Packed.dropWhileEnd test

chunksOf :: (Packed t, Integral n) => n -> t -> [t]
chunksOf size text
  | size <= 0 || Packed.null text = []
  | otherwise = Packed.take size text : chunksOf size (Packed.drop size text)

commonPrefixes :: Sequence Char t => t -> t -> Maybe (t, t, t)
commonPrefixes one other
  | common == 0 = Nothing
  | otherwise = Just (Packed.take common one, Packed.drop common one, Packed.drop common other)
  where
    common = length (takeWhile id (Packed.zipWith @Char (==) one other))

spanM, spanEndM :: (Sequence Char t, Monad m) => (Char -> m Bool) -> t -> m (t, t)
spanM test text = (`Packed.splitAt` text) <$> countPassing test (Packed.unpack text)
spanEndM test text = cut <$> countPassing test (Packed.unpack (Packed.reverse text))
  where
    cut taken = (Packed.dropBack taken text, Packed.takeBack taken text)

countPassing :: Monad m => (Char -> m Bool) -> String -> m Int
countPassing test = go 0
  where
    go !done [] = pure done
    go !done (c : rest) = test c >>= \passes -> if passes then go (done + 1) rest else pure done

foldlM' :: (Sequence Char t, Monad m) => (a -> Char -> m a) -> a -> t -> m a
foldlM' f initial text = foldM (\ !done c -> f done c) initial (Packed.unpack text) >>= (pure $!)

unfoldrN :: (Sequence Char t, Integral n) => n -> (a -> Maybe (Char, a)) -> a -> t
unfoldrN limit step = Packed.pack . take (fromIntegral limit) . unfoldr step

index :: (Sequence Char t, Integral n) => t -> n -> Char
index = Packed.indexOr $ \_ position ->
  error . ("Data.Text.Internal.Fusion.Common.index: " ++) $
    if position < 0 then "Negative index" else "Index too large"

-- | The bytes that so many characters take, or minus the length if there are too few.
measureOff :: Packed t => Int -> t -> Int
measureOff wanted text
  | Packed.size front < wanted = negate (Packed.size front)
  | otherwise = sum (map byteLength (Packed.toSlices front))
  where
    front = Packed.takeFront wanted text

-- * Searching for a text, which must not be empty

needing :: forall t a. Packed t => String -> t -> a -> a
needing function needle result =
  if Packed.null needle then Packed.emptyError @t function else result

breakOn, breakOnEnd :: Packed t => t -> t -> (t, t)
breakOn needle = needing "breakOn" needle . Packed.breakAt needle
breakOnEnd needle text = (Packed.reverse front, Packed.reverse back)
  where
    (back, front) = breakOn (Packed.reverse needle) (Packed.reverse text)

breakOnAll :: Packed t => t -> t -> [(t, t)]
breakOnAll needle text = needing "breakOnAll" needle (go 0 text)
  where
    go !passed remaining = case Packed.breakAt needle remaining of
      (skipped, found) -> case Packed.stripPrefix needle found of
        Nothing -> []
        Just rest ->
          let start = passed + Packed.size skipped
           in (Packed.takeFront start text, found) : go (start + Packed.size needle) rest

splitOn :: Packed t => t -> t -> [t]
splitOn needle = needing "splitOn" needle . Packed.splitOn needle

replace :: Packed t => t -> t -> t -> t
replace needle substitute =
  needing "replace" needle . Packed.intercalate substitute . Packed.splitOn needle

count :: (Packed t, Num n) => t -> t -> n
count needle text = needing "count" needle . fromIntegral $ case Packed.toSlices text of
  [only] -> countSlice (joinSlices noBytes (Packed.toSlices needle)) only
  _ -> length (Packed.splitOn needle text) - 1
