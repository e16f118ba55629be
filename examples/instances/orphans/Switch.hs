-- | An orphan (rule V1): this module defines neither the class nor the type.
module Switch () where

import Render

instance Render Bool where
  render on = if on then "on" else "off"
