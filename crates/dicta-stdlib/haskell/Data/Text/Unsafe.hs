-- | Walking through a @Text@ by offsets in bytes, which are trusted to start a character.
module Data.Text.Unsafe
  ( Iter (..), iter, iter_, reverseIter, reverseIter_, unsafeHead, unsafeTail
  , lengthWord8, takeWord8, dropWord8, inlinePerformIO, inlineInterleaveST, unsafeDupablePerformIO
  ) where

import Control.Monad.ST (ST)
import Control.Monad.ST.Unsafe (unsafeInterleaveST)
import Dicta.Packed.Slice
import Dicta.Text (Text, fromSlice, toSlice)
import System.IO.Unsafe (unsafeDupablePerformIO)

-- | A character, and how far it is to the next offset.
data Iter = Iter !Char !Int
  deriving (Show)

iter, reverseIter :: Text -> Int -> Iter
iter text offset = Iter (elementAt @Utf8 (toSlice text) offset) (iter_ text offset)
reverseIter text offset = Iter (elementAt @Utf8 (toSlice text) (offset + 1 + step)) step
  where
    step = reverseIter_ text offset

-- | Backwards, the offset is that of a character's last byte.
iter_, reverseIter_ :: Text -> Int -> Int
iter_ text offset = after @Utf8 (toSlice text) offset - offset
reverseIter_ text offset = before @Utf8 (toSlice text) (offset + 1) - (offset + 1)

unsafeHead :: Text -> Char
unsafeHead text = elementAt @Utf8 (toSlice text) 0

unsafeTail :: Text -> Text
unsafeTail text = dropWord8 (iter_ text 0) text

lengthWord8 :: Text -> Int
lengthWord8 = byteLength . toSlice

takeWord8, dropWord8 :: Int -> Text -> Text
takeWord8 count = fromSlice . takeBytes count . toSlice
dropWord8 count = fromSlice . dropBytes count . toSlice

inlinePerformIO :: IO a -> a
inlinePerformIO = unsafeDupablePerformIO

inlineInterleaveST :: ST s a -> ST s a
inlineInterleaveST = unsafeInterleaveST
