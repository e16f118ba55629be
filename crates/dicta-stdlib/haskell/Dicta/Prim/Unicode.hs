{-# LANGUAGE NoImplicitPrelude #-}

-- | Primitives that consult the Unicode tables.
module Dicta.Prim.Unicode where

import Dicta.Prim

-- | The position of the character's general category among the constructors of @Data.Char.GeneralCategory@.
foreign import prim generalCategoryIndex :: Char -> Int

-- The one-to-one case mappings. A character without one maps to itself.
foreign import prim upperCaseChar :: Char -> Char
foreign import prim lowerCaseChar :: Char -> Char
foreign import prim titleCaseChar :: Char -> Char
