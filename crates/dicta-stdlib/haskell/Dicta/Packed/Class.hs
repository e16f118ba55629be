{-# LANGUAGE AllowAmbiguousTypes #-}

-- | What @ByteString@ and @Text@, strict and lazy, must each provide. All else is written once.
module Dicta.Packed.Class where

import Dicta.Prim.Bytes (Slice)
import Prelude (Bool, Int, Integer, Maybe, Monoid, Ord, String)

-- | The operations that look at no element. Counts are of elements, and are clamped.
class (Ord t, Monoid t) => Packed t where
  -- | The module that error messages name, and what they say of an empty argument.
  moduleName, emptyReason :: String

  -- | None of them is empty.
  toSlices :: t -> [Slice]

  fromSlices :: [Slice] -> t
  null :: t -> Bool
  size :: t -> Int
  takeFront, dropFront, takeBack, dropBack :: Int -> t -> t
  reverse :: t -> t
  stripPrefix, stripSuffix :: t -> t -> Maybe t

  -- | Splits the second where the first, which is not empty, starts in it, or else at its end.
  breakAt :: t -> t -> (t, t)

  intercalate :: t -> [t] -> t

  -- | So many copies.
  times :: Int -> t -> t

  -- Most input is read with these two, so the evaluator does their scanning.
  words :: t -> [t]
  readInteger :: t -> Maybe (Integer, t)

class Packed t => Sequence e t where
  singleton :: e -> t
  pack :: [e] -> t
  unpack :: t -> [e]
  uncons :: t -> Maybe (e, t)
  unsnoc :: t -> Maybe (t, e)
  lookUp :: t -> Int -> Maybe e

  -- | The parts come in their order in the whole, from either end.
  span, spanEnd :: (e -> Bool) -> t -> (t, t)

  dropWhile :: (e -> Bool) -> t -> t
  foldl' :: (a -> e -> a) -> a -> t -> a

  -- | Applies a function that treats each element by itself, without waiting for later chunks.
  elementwise :: ([e] -> [e]) -> t -> t
