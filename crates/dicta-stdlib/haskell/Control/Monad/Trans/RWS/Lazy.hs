{-# LANGUAGE CPP #-}

-- | Adds an environment, an output and a state to a monad, lazily.
module Control.Monad.Trans.RWS.Lazy
#define LAZILY ~
#include "Twin.inc"
