-- | Pretty printing, with annotations on parts of a document.
module Text.PrettyPrint.Annotated.HughesPJ
  ( Doc, TextDetails (..), AnnotDetails (..), Span (..), Style (..), Mode (..), style
  , empty, isEmpty, char, text, ptext, sizedText, zeroWidthText, int, integer, float, double
  , rational, semi, comma, colon, space, equals, lparen, rparen, lbrack, rbrack, lbrace, rbrace
  , parens, brackets, braces, quotes, doubleQuotes
  , maybeParens, maybeBrackets, maybeBraces, maybeQuotes, maybeDoubleQuotes
  , (<>), (<+>), ($$), ($+$), hcat, hsep, vcat, sep, cat, fsep, fcat, nest, hang, punctuate
  , annotate, render, renderStyle, renderSpans, renderDecorated, renderDecoratedM
  , fullRender, fullRenderAnn, first, reduceDoc
  ) where

import Data.Function (applyWhen)
import Dicta.Pretty.Layout
import Prelude hiding ((<>))

infixl 6 <>, <+>
infixl 5 $$, $+$

-- * Text

empty :: Doc a
empty = Empty

isEmpty :: Doc a -> Bool
isEmpty Empty = True
isEmpty _ = False

char :: Char -> Doc a
char c = piece (NoAnnot (Chr c) 1)

text, ptext, zeroWidthText :: String -> Doc a
text string = sizedText (length string) string
ptext string = piece (NoAnnot (PStr string) (length string))
zeroWidthText = sizedText 0

sizedText :: Int -> String -> Doc a
sizedText columns string = piece (NoAnnot (Str string) columns)

int :: Int -> Doc a
int = text . show

integer :: Integer -> Doc a
integer = text . show

float :: Float -> Doc a
float = text . show

double :: Double -> Doc a
double = text . show

rational :: Rational -> Doc a
rational = text . show

semi, comma, colon, space, equals, lparen, rparen, lbrack, rbrack, lbrace, rbrace :: Doc a
semi = char ';'
comma = char ','
colon = char ':'
space = char ' '
equals = char '='
lparen = char '('
rparen = char ')'
lbrack = char '['
rbrack = char ']'
lbrace = char '{'
rbrace = char '}'

parens, brackets, braces, quotes, doubleQuotes :: Doc a -> Doc a
parens inner = lparen <> inner <> rparen
brackets inner = lbrack <> inner <> rbrack
braces inner = lbrace <> inner <> rbrace
quotes inner = char '\'' <> inner <> char '\''
doubleQuotes inner = char '"' <> inner <> char '"'

maybeParens, maybeBrackets, maybeBraces, maybeQuotes, maybeDoubleQuotes :: Bool -> Doc a -> Doc a
maybeParens wanted = applyWhen wanted parens
maybeBrackets wanted = applyWhen wanted brackets
maybeBraces wanted = applyWhen wanted braces
maybeQuotes wanted = applyWhen wanted quotes
maybeDoubleQuotes wanted = applyWhen wanted doubleQuotes

-- * Combining

-- | Beside, without and with a space, and above. A lower document that is indented past the end of
-- the upper starts on the same line after '$$', but never after '$+$'.
(<>), (<+>), ($$), ($+$) :: Doc a -> Doc a -> Doc a
(<>) = besideWith Touching
(<+>) = besideWith Spaced
($$) = aboveWith MayOverlap
($+$) = aboveWith NoOverlap

-- | Those that start with @f@ fill each line. The others put all on one line, or each on its own.
hcat, hsep, vcat, sep, cat, fsep, fcat :: [Doc a] -> Doc a
hcat = foldr (<>) empty
hsep = foldr (<+>) empty
vcat = foldr ($$) empty
sep = grouped (AllOrNone Spaced)
cat = grouped (AllOrNone Touching)
fsep = grouped (Filled Spaced)
fcat = grouped (Filled Touching)

nest :: Int -> Doc a -> Doc a
nest = indentBy

hang :: Doc a -> Int -> Doc a -> Doc a
hang heading margin body = sep [heading, nest margin body]

punctuate :: Doc a -> [Doc a] -> [Doc a]
punctuate mark (item : later@(_ : _)) = (item <> mark) : punctuate mark later
punctuate _ items = items

-- | A document needs no reducing and always has a layout, so these two have nothing to do.
reduceDoc :: Doc a -> Doc a
reduceDoc = id

first :: Doc a -> Doc a -> Doc a
first = const

-- * Rendering

renderStyle :: Style -> Doc a -> String
renderStyle = renderWith

render :: Doc a -> String
render = renderStyle style

fullRender :: Mode -> Int -> Float -> (TextDetails -> a -> a) -> a -> Doc b -> a
fullRender layout columns ribbons add = fullRenderAnn layout columns ribbons addText
  where
    addText (NoAnnot details _) = add details
    addText _ = id

-- * Annotations

annotate :: a -> Doc a -> Doc a
annotate note inner = piece AnnotStart <> inner <> piece (AnnotEnd note)

data Span a = Span {spanStart, spanLength :: !Int, spanAnnotation :: a}
  deriving (Eq, Show, Functor)

-- | The text, and the annotations in the order of their starts.
renderSpans :: Doc ann -> (String, [Span ann])
renderSpans doc = (render doc, [Span start (end - start) note | (start, note, end) <- spans])
  where
    spans = [(start, note, end) | Opening start note end <- events doc]

renderDecorated :: (ann -> String) -> (ann -> String) -> Doc ann -> String
renderDecorated open close = fst . renderDecoratedM (write . open) (write . close) write (write "")
  where
    write string = (string, ())

renderDecoratedM ::
  Monad m => (ann -> m r) -> (ann -> m r) -> (String -> m r) -> m r -> Doc ann -> m r
renderDecoratedM open close write finish = foldr ((>>) . perform) finish . events
  where
    perform (Opening _ note _) = open note
    perform (Closing note) = close note
    perform (Writing string) = write string

-- | An opening has the offsets of the start and the end.
data Event a = Opening Int a Int | Closing a | Writing String

-- | An annotation is known only at its end, so the pieces are read backwards.
events :: Doc a -> [Event a]
events doc = fst (foldr step ([], []) (zip (scanl advance 0 pieces) pieces))
  where
    pieces = fullRenderAnn (mode style) (lineLength style) (ribbonsPerLine style) (:) [] doc
    advance offset = (offset +) . length . textOf
    step (offset, AnnotEnd note) (later, open) = (Closing note : later, (note, offset) : open)
    step (offset, AnnotStart) (later, (note, end) : open) = (Opening offset note end : later, open)
    step (_, other) (later, open) = (Writing (textOf other) : later, open)
