-- | What this module shares with "Data.Text".
module Data.Text.Internal (module Data.Text) where

import Data.Text (StrictText, Text, append, empty, pack)
