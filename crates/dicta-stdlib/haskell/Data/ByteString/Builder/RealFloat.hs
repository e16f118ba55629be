-- | Floating-point numbers as text.
module Data.ByteString.Builder.RealFloat (module Data.ByteString.Builder) where

import Data.ByteString.Builder
  ( FloatFormat, doubleDec, floatDec, formatDouble, formatFloat, generic, scientific, standard
  , standardDefaultPrecision
  )
