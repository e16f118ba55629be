-- | Drawing the tree under a map or a set.
module Dicta.Map.Draw (showTreeWith) where

import Dicta.Map.Tree

-- | Takes how to write an entry, whether both subtrees hang below their parent, and whether to
-- leave a row between entries.
showTreeWith :: (k -> a -> String) -> Bool -> Bool -> Map k a -> String
showTreeWith entry hanging wide = unlines . draw "" "" ""
  where
    -- Takes the margins for the rows above the root, for its own row, and for the rows below it.
    draw _ own _ Leaf = [own ++ "|"]
    draw _ own _ (Node 1 key value _ _) = [own ++ entry key value]
    draw above own below (Node _ key value left right)
      | hanging = root ++ lower "|  " left ++ lower "   " right
      | otherwise = upper right ++ root ++ lower "   " left
      where
        root = [own ++ entry key value]
        upper child =
          draw (above ++ "   ") (above ++ "+--") (above ++ "|  ") child ++ [above ++ "|" | wide]
        lower margin child =
          [below ++ "|" | wide] ++ draw (below ++ "|  ") (below ++ "+--") (below ++ margin) child
