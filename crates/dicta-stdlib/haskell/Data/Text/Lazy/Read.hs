-- | Reading numbers from the start of a lazy @Text@.
module Data.Text.Lazy.Read (module Data.Text.Lazy.Read) where

import Dicta.Text.Lazy (Text)
import Dicta.Text.Read qualified as Shared
import Prelude (Double, Either, Fractional, Integral, Num, String)

type Reader a = Text -> Either String (a, Text)

decimal, hexadecimal :: Integral a => Reader a
decimal = Shared.decimal
hexadecimal = Shared.hexadecimal

signed :: Num a => Reader a -> Reader a
signed = Shared.signed

rational :: Fractional a => Reader a
rational = Shared.rational

double :: Reader Double
double = Shared.double
