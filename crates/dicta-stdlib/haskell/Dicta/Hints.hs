-- | Hints to GHC's optimiser and debugger, which change no result.
module Dicta.Hints where

import Dicta.Builtin (TYPE)

inline, noinline, lazy, breakpoint :: a -> a
inline = id
noinline = id
lazy = id
breakpoint = id

breakpointCond :: Bool -> a -> a
breakpointCond _ = id

oneShot :: forall {q} {r} (a :: TYPE q) (b :: TYPE r). (a -> b) -> a -> b
oneShot = id

data SPEC = SPEC | SPEC2

-- | A list, from the function that folds it.
build :: (forall b. (a -> b -> b) -> b -> b) -> [a]
build fold = fold (:) []

augment :: (forall b. (a -> b -> b) -> b -> b) -> [a] -> [a]
augment fold = fold (:)

leftSection :: (a -> b) -> a -> b
leftSection f x = f x

rightSection :: (a -> b -> c) -> b -> a -> c
rightSection f y x = f x y
