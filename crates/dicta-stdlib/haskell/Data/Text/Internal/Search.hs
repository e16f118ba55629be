-- | Where one text is found in another.
module Data.Text.Internal.Search (indices) where

import Data.Text (Text, breakOnAll)
import Data.Text qualified as Text
import Data.Text.Unsafe (lengthWord8)

-- | The offsets in bytes of the matches that do not overlap.
indices :: Text -> Text -> [Int]
indices needle text
  | Text.null needle = []
  | otherwise = map (lengthWord8 . fst) (breakOnAll needle text)
