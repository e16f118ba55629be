-- | The types of handles and their settings.
module GHC.IO.Handle.Types (module System.IO) where

import System.IO
  ( BufferMode (..), Handle, Newline (..), NewlineMode (..), nativeNewline, nativeNewlineMode
  , noNewlineTranslation, universalNewlineMode
  )
