{-# LANGUAGE CPP #-}

-- | Maps from 'Int' whose values are evaluated before they are stored. Meant to be imported
-- qualified.
module Data.IntMap.Strict
#define MAPS Data.Map.Strict
#include "Twin.inc"
