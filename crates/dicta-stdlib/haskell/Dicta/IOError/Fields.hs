{-# LANGUAGE PatternSynonyms #-}
{-# LANGUAGE ViewPatterns #-}

-- | The constructor of 'IOException' as GHC has it.
module Dicta.IOError.Fields where

import Dicta.IOError (Handle, IOErrorType, IOException)
import Dicta.IOError qualified as Own
import Foreign.C.Types (CInt)

-- | The real constructor is declared before C's types are, so its code is an 'Int'.
pattern IOError ::
  Maybe Handle -> IOErrorType -> String -> String -> Maybe CInt -> Maybe FilePath -> IOException
pattern IOError {ioe_handle, ioe_type, ioe_location, ioe_description, ioe_errno, ioe_filename} <-
  Own.IOError
    ioe_handle ioe_type ioe_location ioe_description (fmap fromIntegral -> ioe_errno) ioe_filename
  where
    IOError handle kind location description code file =
      Own.IOError handle kind location description (fmap fromIntegral code) file
{-# COMPLETE IOError #-}
