-- | "Text.Parsec.Perm" as the second version had it.
module Text.ParserCombinators.Parsec.Perm (module Text.Parsec.Perm) where

import Text.Parsec.Perm hiding (StreamPermParser)
