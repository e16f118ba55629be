-- | Samples of documents, which are observed by laying them out.
module Samples.Pretty () where

import Prelude hiding ((<>))
import Sample
import Samples.Base ()
import Text.PrettyPrint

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
