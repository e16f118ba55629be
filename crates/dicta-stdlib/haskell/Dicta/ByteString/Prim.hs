-- | The two types of encodings of single values.
module Dicta.ByteString.Prim where

import Data.ByteString.Builder (Builder)

infixl 4 >$<
infixr 5 >*<

-- | Every value takes the same number of bytes.
newtype FixedPrim a = FixedPrim (a -> Builder)

-- | No value takes more than a certain number of bytes.
newtype BoundedPrim a = BoundedPrim (a -> Builder)

class Contravariant f where
  contramap :: (b -> a) -> f a -> f b

class Monoidal f where
  pair :: f a -> f b -> f (a, b)

(>$<) :: Contravariant f => (b -> a) -> f a -> f b
(>$<) = contramap

(>*<) :: Monoidal f => f a -> f b -> f (a, b)
(>*<) = pair

instance Contravariant FixedPrim where
  contramap f (FixedPrim write) = FixedPrim (write . f)

instance Monoidal FixedPrim where
  pair (FixedPrim one) (FixedPrim other) = FixedPrim (\(x, y) -> one x <> other y)

instance Contravariant BoundedPrim where
  contramap f (BoundedPrim write) = BoundedPrim (write . f)

instance Monoidal BoundedPrim where
  pair (BoundedPrim one) (BoundedPrim other) = BoundedPrim (\(x, y) -> one x <> other y)
