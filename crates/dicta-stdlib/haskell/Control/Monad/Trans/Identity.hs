{-# LANGUAGE DerivingStrategies #-}

-- | The transformer that adds nothing.
module Control.Monad.Trans.Identity (IdentityT (..), mapIdentityT, liftCallCC, liftCatch) where

import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Zip
import Data.Foldable1 (Foldable1 (foldMap1))
import Data.Functor.Classes
import Data.Functor.Contravariant
import Dicta.Monad
import GHC.Generics (Generic, Generic1)

newtype IdentityT f a = IdentityT {runIdentityT :: f a}
  deriving newtype (Functor, Contravariant, Foldable, Applicative, Alternative, Monad)
  deriving newtype (MonadFail, MonadPlus, MonadFix, MonadZip, MonadIO)
  deriving stock (Generic, Generic1)

mapIdentityT :: (m a -> n b) -> IdentityT m a -> IdentityT n b
mapIdentityT f = IdentityT . f . runIdentityT

liftCallCC :: CallCC m a b -> CallCC (IdentityT m) a b
liftCallCC callCC body = IdentityT (callCC (\jump -> runIdentityT (body (IdentityT . jump))))

liftCatch :: Catch e m a -> Catch e (IdentityT m) a
liftCatch catch action handler = IdentityT (runIdentityT action `catch` (runIdentityT . handler))

instance MonadTrans IdentityT where
  lift = IdentityT

instance Foldable1 f => Foldable1 (IdentityT f) where
  foldMap1 f = foldMap1 f . runIdentityT

instance Traversable f => Traversable (IdentityT f) where
  traverse f = fmap IdentityT . traverse f . runIdentityT

instance Eq1 m => Eq1 (IdentityT m) where
  liftEq same (IdentityT one) (IdentityT other) = liftEq same one other

instance Ord1 m => Ord1 (IdentityT m) where
  liftCompare order (IdentityT one) (IdentityT other) = liftCompare order one other

instance Show1 m => Show1 (IdentityT m) where
  liftShowsPrec item items context (IdentityT inner) =
    showsUnaryWith (liftShowsPrec item items) "IdentityT" context inner

instance Read1 m => Read1 (IdentityT m) where
  liftReadPrec item items = readData (readUnaryWith (liftReadPrec item items) "IdentityT" IdentityT)

instance (Eq1 m, Eq a) => Eq (IdentityT m a) where
  (==) = eq1

instance (Ord1 m, Ord a) => Ord (IdentityT m a) where
  compare = compare1

instance (Show1 m, Show a) => Show (IdentityT m a) where
  showsPrec = showsPrec1

instance (Read1 m, Read a) => Read (IdentityT m a) where
  readsPrec = readsPrec1
