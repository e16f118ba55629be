-- | Conversions of arrays whose argument must not be used again.
module Data.Array.Unsafe (castSTUArray, castIOUArray, unsafeFreeze, unsafeThaw) where

import Dicta.Array.Mutable
