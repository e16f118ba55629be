{-# LANGUAGE NoImplicitPrelude #-}

-- | The exception that ends a program.
module Dicta.Exit where

import Dicta.Base
import Dicta.Exception
import Dicta.Read
import Dicta.Show

data ExitCode = ExitSuccess | ExitFailure Int
  deriving (Eq, Ord, Show, Read)

instance Exception ExitCode
