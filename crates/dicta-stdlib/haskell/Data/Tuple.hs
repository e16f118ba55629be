{-# LANGUAGE PatternSynonyms #-}

-- | Pairs, and the tuple of one.
module Data.Tuple (Solo (.., Solo), getSolo, fst, snd, curry, uncurry, swap) where

import Control.Monad.Fix
import Control.Monad.Zip
import Dicta.Ix
import Dicta.Semigroup (Semigroup (..))

swap :: (a, b) -> (b, a)
swap (x, y) = (y, x)

-- | A box, which can be evaluated without evaluating what it holds.
data Solo a = MkSolo a
  deriving (Eq, Ord, Show, Read, Bounded, Ix, Functor, Foldable, Traversable)

-- | The constructor's earlier name.
pattern Solo :: a -> Solo a
pattern Solo x = MkSolo x

{-# COMPLETE Solo #-}

getSolo :: Solo a -> a
getSolo (MkSolo x) = x

instance Enum a => Enum (Solo a) where
  succ = fmap succ
  pred = fmap pred
  toEnum = MkSolo . toEnum
  fromEnum = fromEnum . getSolo
  enumFrom (MkSolo x) = map MkSolo [x ..]
  enumFromThen (MkSolo x) (MkSolo y) = map MkSolo [x, y ..]
  enumFromTo (MkSolo x) (MkSolo end) = map MkSolo [x .. end]
  enumFromThenTo (MkSolo x) (MkSolo y) (MkSolo end) = map MkSolo [x, y .. end]

instance Semigroup a => Semigroup (Solo a) where
  (<>) = liftA2 (<>)
  stimes n = fmap (stimes n)

instance Monoid a => Monoid (Solo a) where
  mempty = MkSolo mempty

instance Applicative Solo where
  pure = MkSolo
  MkSolo f <*> MkSolo x = MkSolo (f x)

instance Monad Solo where
  MkSolo x >>= next = next x

instance MonadFix Solo where
  mfix f = fix (f . getSolo)

instance MonadZip Solo where
  mzipWith = liftA2
