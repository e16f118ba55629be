-- | Pretty printing, with annotations on parts of a document.
module Text.PrettyPrint.Annotated (module Text.PrettyPrint.Annotated.HughesPJ) where

import Text.PrettyPrint.Annotated.HughesPJ hiding
  ( AnnotDetails (..), renderDecorated, renderDecoratedM
  , first, maybeBraces, maybeBrackets, maybeDoubleQuotes, maybeParens, maybeQuotes, reduceDoc
  )
import Prelude ()
