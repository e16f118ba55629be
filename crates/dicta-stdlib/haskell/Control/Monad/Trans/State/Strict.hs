{-# LANGUAGE CPP #-}

-- | Adds a state to a monad. The steps are taken in order, though the state itself is not
-- evaluated.
module Control.Monad.Trans.State.Strict
#define LAZILY
#include "Twin.inc"
