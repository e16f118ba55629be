-- | A sequence in one slice.
module Dicta.Packed.Strict (Strict (..)) where

import Data.Coerce (coerce)
import Dicta.Packed.Class
import Dicta.Packed.Slice
import Dicta.Prim.Bytes
import Prelude hiding (dropWhile, foldl', null, reverse, span, words)

-- | The parameter is a 'Unit'.
newtype Strict u = Strict {whole :: Slice}

instance Eq (Strict u) where
  Strict one == Strict other = equalSlices one other

-- | UTF-8 sorts as its code points do.
instance Ord (Strict u) where
  compare (Strict one) (Strict other) = compareSlices one other

instance Semigroup (Strict u) where
  Strict one <> Strict other
    | isEmpty one = Strict other
    | isEmpty other = Strict one
    | otherwise = Strict (appendSlices one other)

instance Monoid (Strict u) where
  mempty = Strict noBytes
  mconcat parts = Strict (joinSlices noBytes (map whole parts))

cutAt :: Int -> Slice -> (Strict u, Strict u)
cutAt offset slice =
  let !front = takeBytes offset slice
      !back = dropBytes offset slice
   in (Strict front, Strict back)

instance Unit u => Packed (Strict u) where
  moduleName = package @u
  emptyReason = emptiness @u
  toSlices (Strict slice) = [slice | not (isEmpty slice)]
  fromSlices = Strict . joinSlices noBytes
  null (Strict slice) = isEmpty slice
  size (Strict slice) = countUnits @u slice
  takeFront count (Strict slice) = Strict (takeBytes (measure @u count slice) slice)
  dropFront count (Strict slice) = Strict (dropBytes (measure @u count slice) slice)
  takeBack count (Strict slice) =
    Strict (dropBytes (byteLength slice - measureBack @u count slice) slice)
  dropBack count (Strict slice) =
    Strict (takeBytes (byteLength slice - measureBack @u count slice) slice)
  reverse (Strict slice) = Strict (reverseUnits @u slice)
  stripPrefix (Strict prefix) (Strict slice)
    | count <= byteLength slice, equalSlices prefix (takeBytes count slice) =
        Just $! Strict (dropBytes count slice)
    | otherwise = Nothing
    where
      count = byteLength prefix
  stripSuffix (Strict suffix) (Strict slice)
    | start >= 0, equalSlices suffix (dropBytes start slice) =
        Just $! Strict (takeBytes start slice)
    | otherwise = Nothing
    where
      start = byteLength slice - byteLength suffix
  breakAt (Strict needle) (Strict slice) =
    let found = findSlice needle slice
     in cutAt (if found < 0 then byteLength slice else found) slice
  intercalate (Strict separator) parts = Strict (joinSlices separator (map whole parts))
  times count (Strict slice) = Strict (repeatSlice count slice)
  words (Strict slice) = case firstWord @u slice of
    (word, rest) -> if isEmpty word then [] else Strict word : words (Strict rest)
  readInteger (Strict slice) = coerce (parseInteger slice)

instance Codec u e => Sequence e (Strict u) where
  singleton = Strict . encodeElement @u
  pack = Strict . packAll @u
  unpack (Strict slice) = unpackLazily @u slice []
  uncons (Strict slice)
    | isEmpty slice = Nothing
    | otherwise =
        let !first = elementAt @u slice 0
            !rest = dropBytes (after @u slice 0) slice
         in Just (first, Strict rest)
  unsnoc (Strict slice)
    | isEmpty slice = Nothing
    | otherwise =
        let !start = before @u slice (byteLength slice)
            !final = elementAt @u slice start
         in Just (Strict (takeBytes start slice), final)
  lookUp (Strict slice) position
    | position >= 0, offset < byteLength slice = Just $! elementAt @u slice offset
    | otherwise = Nothing
    where
      offset = measure @u position slice
  span test (Strict slice) = cutAt (passing @u test slice) slice
  spanEnd test (Strict slice) = cutAt (passingBack @u test slice) slice
  dropWhile test (Strict slice) = Strict (dropBytes (passing @u test slice) slice)
  foldl' f initial (Strict slice) = foldSlice @u f initial slice
  elementwise change = pack . change . unpack
