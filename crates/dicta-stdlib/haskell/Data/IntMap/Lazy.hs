{-# LANGUAGE CPP #-}

-- | Maps from 'Int' whose values are evaluated on demand. Meant to be imported qualified.
module Data.IntMap.Lazy
#define MAPS Data.Map.Lazy
#include "Twin.inc"
