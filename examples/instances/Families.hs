{-# LANGUAGE Haskell2010, DataKinds, FlexibleContexts, ScopedTypeVariables, TypeFamilies, TypeOperators #-}
{-# LANGUAGE UndecidableInstances #-}

-- | Type families beside instances (rules F1 and F2).
module Main where

import Data.Proxy
import GHC.TypeLits

class Stack s where
  type Item s
  top :: s -> Maybe (Item s)

instance Stack [a] where
  type Item [a] = a
  top = foldr (const . Just) Nothing

-- The second equation applies only once a type is known not to be a list.
type family Depth a :: Nat where
  Depth [a] = 1 + Depth a
  Depth a = 0

depth :: forall a. KnownNat (Depth a) => a -> Integer
depth _ = natVal (Proxy :: Proxy (Depth a))

main :: IO ()
main = print (top ["upper", "lower"], depth ["upper", "lower"], depth True)
