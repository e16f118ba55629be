-- | Documents in the manner of Hughes and Peyton Jones, and the choice of their layout.
module Dicta.Pretty.Layout
  ( Doc (..), Shape (..), Gap (..), Overlap (..), TextDetails (..), AnnotDetails (..), Mode (..)
  , Style (..), style, piece, besideWith, aboveWith, grouped, indentBy
  , fullRenderAnn, renderWith, textOf
  ) where

import Control.DeepSeq
import Data.String
import GHC.Generics (Generic)

-- | A document that is not empty has the indentation of its first line, which matters only when
-- the document is placed below another.
data Doc a = Empty | Doc !Int (Shape a)
  deriving (Functor, Generic)

-- | Starts wherever the output has got to. Each 'Doc' inside is indented from that column, and
-- may be empty.
data Shape a
  = Piece (AnnotDetails a)
  | Beside (Shape a) Gap (Doc a)
  | Above (Shape a) Overlap (Doc a)
  | -- | All beside one another if that fits, and otherwise all above one another.
    AllOrNone Gap (Shape a) [Doc a]
  | -- | As many beside one another as fit.
    Filled Gap (Shape a) [Doc a]
  deriving (Functor)

data Gap = Touching | Spaced

-- | Whether a lower document may start on the last line of the upper, if it is indented past it.
data Overlap = MayOverlap | NoOverlap

data TextDetails = Chr !Char | Str String | PStr String
  deriving (Eq, Show, Generic)

-- | Text has a width.
data AnnotDetails a = AnnotStart | NoAnnot !TextDetails !Int | AnnotEnd a
  deriving (Eq, Show, Functor)

data Mode = PageMode | ZigZagMode | LeftMode | OneLineMode
  deriving (Eq, Show, Generic)

data Style = Style {mode :: Mode, lineLength :: Int, ribbonsPerLine :: Float}
  deriving (Eq, Show, Generic)

style :: Style
style = Style PageMode 100 1.5

-- * Building

piece :: AnnotDetails a -> Doc a
piece = Doc 0 . Piece

indentBy :: Int -> Doc a -> Doc a
indentBy _ Empty = Empty
indentBy columns (Doc margin shape) = Doc (margin + columns) shape

besideWith :: Gap -> Doc a -> Doc a -> Doc a
besideWith _ Empty second = second
besideWith gap (Doc margin first) second = Doc margin (Beside first gap second)

aboveWith :: Overlap -> Doc a -> Doc a -> Doc a
aboveWith _ Empty second = second
aboveWith overlap (Doc margin first) second =
  Doc margin (Above first overlap (indentBy (negate margin) second))

grouped :: (Shape a -> [Doc a] -> Shape a) -> [Doc a] -> Doc a
grouped group docs = case filter isPresent docs of
  Doc margin first : others -> Doc margin (group first (map (indentBy (negate margin)) others))
  _ -> Empty

-- * Choosing

data Output a
  = Write (AnnotDetails a)
  | -- | With the indentation of the new line.
    NewLine !Int
  | -- | A part that had to stay on one line could not.
    Stuck

data Cursor = Cursor
  { column, indentation :: !Int
  , -- | How often a line has ended, or the wider of two layouts been refused.
    breaks :: !Int
  }

data Room = OneLine | ManyLines

type Continue a = Cursor -> [Output a]

-- | Takes the test of a layout, which is given the output from a choice to the document's end.
layOut :: forall a. (Cursor -> [Output a] -> Bool) -> Doc a -> [Output a]
layOut _ Empty = []
layOut acceptable (Doc margin whole) =
  NewLine margin : place ManyLines whole (const []) (Cursor margin margin 0)
  where
    place :: Room -> Shape a -> Continue a -> Continue a
    place room shape next start = case shape of
      Piece part -> write part next start
      Beside first gap second -> place room first (beside room gap second next) start
      Above first overlap second -> place room first (below overlap second next) start
      AllOrNone gap first others ->
        place room first (choose (foldr (beside OneLine gap) next others) vertically start) start
        where
          vertically = foldr (below MayOverlap) next others
      Filled gap first others -> place room first (fill others start) start
        where
          fill [] _ here = next here
          fill (item : later) before here = choose horizontally vertically before here
            where
              horizontally from = beside OneLine gap item (fill later from) from
              vertically = descend MayOverlap item $ \lower from ->
                place room lower (fill later from) from
      where
        below overlap doc continue
          | isPresent doc = descend overlap doc (\lower -> place room lower continue)
          | otherwise = continue

        descend _ Empty _ here = next here
        descend overlap (Doc offset lower) continue here
          | MayOverlap <- overlap, gap > 0 = write (spaces gap) (continue lower) here
          | OneLine <- room = [Stuck]
          | otherwise = NewLine target : continue lower (Cursor target target (breaks here + 1))
          where
            target = column start + offset
            gap = target - column here

        -- Nothing goes beside an item that has been broken since it began.
        choose wide narrow before here
          | OneLine <- room = attempt
          | breaks here == breaks before, acceptable here attempt = attempt
          | otherwise = narrow here {breaks = breaks here + 1}
          where
            attempt = wide here

    beside _ _ Empty next = next
    beside room Touching (Doc _ shape) next = place room shape next
    beside room Spaced (Doc _ shape) next = write (NoAnnot (Chr ' ') 1) (place room shape next)

    write part next here = Write part : next here {column = column here + width part}

isPresent :: Doc a -> Bool
isPresent Empty = False
isPresent _ = True

width :: AnnotDetails a -> Int
width (NoAnnot _ columns) = columns
width _ = 0

spaces :: Int -> AnnotDetails a
spaces count = NoAnnot (Str (replicate count ' ')) count

-- | Whether the rest of the line takes no more than so many columns.
fitsIn :: Int -> [Output a] -> Bool
fitsIn left output = left >= 0 && case output of
  Write part : rest -> fitsIn (left - width part) rest
  Stuck : _ -> False
  _ -> True

-- * Writing

-- | Folds the pieces of the layout. Takes the line's length, and its ratio to the ribbon: the most
-- text that a line should have after its indentation.
fullRenderAnn :: Mode -> Int -> Float -> (AnnotDetails b -> a -> a) -> a -> Doc b -> a
fullRenderAnn layout columns ribbons add end doc = foldr add end $ case layout of
  PageMode -> drop 1 (foldr indented [] (layOut (within columns) doc))
  ZigZagMode -> drop 1 (zigZag 0 (layOut (within (maxBound `quot` 2)) doc))
  LeftMode -> drop 1 (map (flushLeft '\n') (layOut (const (fitsIn maxBound)) doc))
  OneLineMode -> drop 1 (map (flushLeft ' ') (layOut (\_ _ -> False) doc))
  where
    ribbon = round (fromIntegral columns / ribbons)
    within limit here = fitsIn (min limit (indentation here + ribbon) - column here)

    newLine = NoAnnot (Chr '\n') 1
    indented (NewLine margin) rest = newLine : spaces margin : rest
    indented (Write part) rest = part : rest
    indented Stuck rest = newLine : rest
    flushLeft _ (Write part) = part
    flushLeft lineEnd _ = NoAnnot (Chr lineEnd) 1

    -- Text that drifts off either side of the page is shifted back, below a row of slashes.
    zigZag _ [] = []
    zigZag shifted (NewLine margin : rest)
      | margin + shifted >= slack = turn '/' (shifted - stride)
      | margin + shifted < 0 = turn '\\' (shifted + stride)
      | otherwise = line shifted
      where
        turn slash new =
          newLine : newLine : NoAnnot (Str (replicate stride slash)) stride : line new
        line new = indented (NewLine (margin + new)) (zigZag new rest)
    zigZag shifted (output : rest) = indented output (zigZag shifted rest)
    slack = columns - ribbon
    stride = slack `quot` 2

renderWith :: Style -> Doc a -> String
renderWith (Style layout columns ribbons) = fullRenderAnn layout columns ribbons add ""
  where
    add (NoAnnot (Chr c) _) rest = c : rest
    add part rest = textOf part ++ rest

textOf :: AnnotDetails a -> String
textOf (NoAnnot (Chr c) _) = [c]
textOf (NoAnnot (Str string) _) = string
textOf (NoAnnot (PStr string) _) = string
textOf _ = ""

-- * Instances

instance Show (Doc a) where
  show = renderWith style

instance Eq (Doc a) where
  one == other = show one == show other

instance IsString (Doc a) where
  fromString string = piece (NoAnnot (Str string) (length string))

instance Semigroup (Doc a) where
  (<>) = besideWith Touching

instance Monoid (Doc a) where
  mempty = Empty

instance NFData TextDetails where
  rnf details = rnf (textOf (NoAnnot details 0))

instance NFData a => NFData (AnnotDetails a) where
  rnf (AnnotEnd note) = rnf note
  rnf other = rnf (textOf other)

instance NFData a => NFData (Doc a) where
  rnf = fullRenderAnn OneLineMode 0 1 deepseq ()
