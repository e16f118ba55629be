{-# LANGUAGE DataKinds #-}
{-# LANGUAGE GADTs #-}
{-# LANGUAGE TypeFamilies #-}
{-# LANGUAGE UndecidableInstances #-}

-- | Comparing types of any kind that has an order.
module Data.Type.Ord
  ( Compare, OrderingI (..), OrdCond, Max, Min
  , type (<=), type (<=?), type (>=), type (>=?), type (<), type (<?), type (>), type (>?)
  ) where

import Dicta.Builtin (Constraint, Symbol)
import Dicta.TypeLits (CmpChar, CmpNat, CmpSymbol, Nat)
import GHC.TypeError

infix 4 <=, <=?, >=, >=?, <, <?, >, >?

type Compare :: k -> k -> Ordering
type family Compare a b

type instance Compare (a :: Nat) b = CmpNat a b
type instance Compare (a :: Symbol) b = CmpSymbol a b
type instance Compare (a :: Char) b = CmpChar a b

-- | The result of a comparison, with what it proves.
data OrderingI a b where
  LTI :: Compare a b ~ 'LT => OrderingI a b
  EQI :: Compare a a ~ 'EQ => OrderingI a a
  GTI :: Compare a b ~ 'GT => OrderingI a b

deriving instance Eq (OrderingI a b)
deriving instance Show (OrderingI a b)

type OrdCond :: Ordering -> k -> k -> k -> k
type family OrdCond ordering less equal greater where
  OrdCond 'LT less _ _ = less
  OrdCond 'EQ _ equal _ = equal
  OrdCond 'GT _ _ greater = greater

type Max :: k -> k -> k
type Max x y = OrdCond (Compare x y) y y x

type Min :: k -> k -> k
type Min x y = OrdCond (Compare x y) x x y

type (<=?) :: k -> k -> Bool
type x <=? y = OrdCond (Compare x y) 'True 'True 'False

type x <= y = Assert (x <=? y) (Unsatisfied x " <= " y)

type (>=?) :: k -> k -> Bool
type x >=? y = OrdCond (Compare x y) 'False 'True 'True

type x >= y = Assert (x >=? y) (Unsatisfied x " >= " y)

type (<?) :: k -> k -> Bool
type x <? y = OrdCond (Compare x y) 'True 'False 'False

type x < y = Assert (x <? y) (Unsatisfied x " < " y)

type (>?) :: k -> k -> Bool
type x >? y = OrdCond (Compare x y) 'False 'False 'True

type x > y = Assert (x >? y) (Unsatisfied x " > " y)

type Unsatisfied :: k -> Symbol -> k -> Constraint
type family Unsatisfied x relation y where
  Unsatisfied x relation y =
    TypeError ('Text "Cannot satisfy: " ':<>: 'ShowType x ':<>: 'Text relation ':<>: 'ShowType y)
