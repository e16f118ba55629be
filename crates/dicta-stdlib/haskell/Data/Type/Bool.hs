{-# LANGUAGE DataKinds #-}
{-# LANGUAGE TypeFamilies #-}
{-# LANGUAGE TypeFamilyDependencies #-}

-- | Logic on types. Each operator reduces as soon as either operand decides it.
module Data.Type.Bool (If, type (&&), type (||), Not) where

infixr 3 &&
infixr 2 ||

type If :: Bool -> k -> k -> k
type family If condition yes no where
  If 'True yes _ = yes
  If 'False _ no = no

type family (x :: Bool) && (y :: Bool) :: Bool where
  'False && _ = 'False
  'True && y = y
  _ && 'False = 'False
  x && 'True = x
  x && x = x

type family (x :: Bool) || (y :: Bool) :: Bool where
  'False || y = y
  'True || _ = 'True
  x || 'False = x
  _ || 'True = 'True
  x || x = x

type family Not (x :: Bool) = (result :: Bool) | result -> x where
  Not 'False = 'True
  Not 'True = 'False
