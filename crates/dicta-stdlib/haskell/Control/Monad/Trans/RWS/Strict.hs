{-# LANGUAGE CPP #-}

-- | Adds an environment, an output and a state to a monad. The steps are taken in order.
module Control.Monad.Trans.RWS.Strict
#define LAZILY
#include "Twin.inc"
