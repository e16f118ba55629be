-- | Reading numbers from the start of a strict @Text@.
module Data.Text.Read (module Data.Text.Read) where

import Dicta.Text (Text)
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
