{-# LANGUAGE CPP #-}

-- | Adds an output to a monad. The steps are taken in order, though the output itself is not
-- evaluated.
module Control.Monad.Trans.Writer.Strict
#define LAZILY
#include "Twin.inc"
