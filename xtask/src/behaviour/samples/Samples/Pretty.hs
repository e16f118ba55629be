-- | Samples of documents, which are observed by laying them out.
module Samples.Pretty () where

import Control.Monad (replicateM)
import Prelude hiding ((<>))
import Sample
import Samples.Base ()
import Text.PrettyPrint
import Text.PrettyPrint.Annotated qualified as Annotated
import Text.PrettyPrint.Annotated.HughesPJ (AnnotDetails (..))
import Text.PrettyPrint.Annotated.HughesPJClass qualified as Annotated (PrettyLevel (..))
import Text.PrettyPrint.HughesPJClass (PrettyLevel (..))

instance Sample Doc where
  sample =
    whenLarge
      [text <$> sample, pure (text "word"), pure empty]
      [ pick (map pure [(<>), (<+>), ($$), ($+$)]) <*> sample <*> sample
      , pick (map pure [sep, cat, fsep, fcat, vcat]) <*> sequence [sample, sample, sample]
      , pick (map pure [sep, fsep]) <*> sequence [sample, sample, sample]
      , nest <$> sample <*> sample
      ]
  observe doc = sample >>= \chosen -> observe (renderStyle chosen doc)

instance Sample Mode where
  sample = pick (map pure (replicate 5 PageMode ++ [ZigZagMode, LeftMode, OneLineMode]))

instance Sample Style where
  sample = Style <$> sample <*> fmap (+ 5) (below 30) <*> pick [pure 1, pure 1.5]

instance Sample TextDetails where
  sample = Str <$> sample

instance Sample PrettyLevel where
  sample = PrettyLevel <$> sample

instance Sample Annotated.PrettyLevel where
  sample = Annotated.PrettyLevel <$> sample

instance (Show a, Sample a) => Sample (Annotated.Doc a) where
  sample =
    whenLarge
      [Annotated.text <$> sample, pure Annotated.empty]
      [ pick (map pure [Annotated.sep, Annotated.fcat, Annotated.vcat]) <*> replicateM 3 sample
      , Annotated.nest <$> below 9 <*> sample
      , Annotated.annotate <$> sample <*> sample
      ]
  observe = observe . Annotated.renderSpans

instance (Show a, Sample a) => Sample (Annotated.Span a) where
  sample = Annotated.Span <$> sample <*> sample <*> sample

instance (Show a, Sample a) => Sample (AnnotDetails a) where
  sample = pick [pure AnnotStart, AnnotEnd <$> sample, NoAnnot <$> sample <*> sample]
