{-# LANGUAGE CPP #-}

-- | Adds a state to a monad. A step is taken only when its result or the state after it is needed.
module Control.Monad.Trans.State.Lazy
#define LAZILY ~
#include "Twin.inc"
