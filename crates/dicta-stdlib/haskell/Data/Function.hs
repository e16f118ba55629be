-- | Functions on functions.
module Data.Function (id, const, (.), flip, ($), (&), on, fix, applyWhen) where

import Dicta.Builtin (TYPE)

infixl 1 &
infixl 0 `on`

(&) :: forall r a (b :: TYPE r). a -> (a -> b) -> b
x & f = f x

on :: (b -> b -> c) -> (a -> b) -> a -> a -> c
on combine key x y = combine (key x) (key y)

fix :: (a -> a) -> a
fix f = let result = f result in result

applyWhen :: Bool -> (a -> a) -> a -> a
applyWhen wanted f x = if wanted then f x else x
