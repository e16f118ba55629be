{-# LANGUAGE CPP #-}

-- | Adds an output to a monad. A step is taken only when its result or its output is needed.
module Control.Monad.Trans.Writer.Lazy
#define LAZILY ~
#include "Twin.inc"
