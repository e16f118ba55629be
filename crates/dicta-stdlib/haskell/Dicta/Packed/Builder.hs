-- | What the builders of @ByteString@ and @Text@ share: a list of slices that is cheap to extend.
module Dicta.Packed.Builder where

import Dicta.Packed.Class (Packed (..))
import Dicta.Packed.Lazy (chunkSize)
import Dicta.Packed.Slice
import Dicta.Prim.Bytes
import Prelude hiding (null, reverse)
import Prelude qualified as List

-- | An empty slice among them ends a chunk.
newtype Pieces = Pieces ([Slice] -> [Slice])

instance Semigroup Pieces where
  Pieces one <> Pieces other = Pieces (\rest -> one (other rest))

instance Monoid Pieces where
  mempty = Pieces id

piece :: Slice -> Pieces
piece slice = Pieces (\rest -> slice `seq` (slice : rest))

piecesOf :: Packed t => t -> Pieces
piecesOf text = Pieces (toSlices text ++)

decimalPiece :: Integral a => a -> Pieces
decimalPiece = piece . decimalSlice . toInteger

-- | Joins the small pieces into chunks, lazily. A large one is not copied.
assemble :: Packed t => Pieces -> t
assemble (Pieces pieces) = fromSlices (go [] 0 (pieces []))
  where
    -- So few pieces are held at a time that they die young.
    most = chunkSize `quot` 8
    go :: [Slice] -> Int -> [Slice] -> [Slice]
    go held !filled remaining
      | filled >= most = joined held : go [] 0 remaining
      | otherwise = case remaining of
          [] -> [joined held]
          next : rest
            | isEmpty next || byteLength next >= most -> joined held : next : go [] 0 rest
            | otherwise -> go (next : held) (filled + byteLength next) rest
    joined = joinEvaluated noBytes . List.reverse
