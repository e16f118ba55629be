-- | Adds pure values to an applicative functor, as a case of their own.
module Control.Applicative.Lift
  ( Lift (..), unLift, mapLift, elimLift, Errors, runErrors, failure, eitherToErrors
  ) where

import Control.Applicative
import Data.Foldable1 (Foldable1 (foldMap1))
import Data.Functor.Classes
import Data.Functor.Constant
import GHC.Generics (Generic, Generic1)

data Lift f a = Pure a | Other (f a)
  deriving (Functor, Foldable, Traversable, Generic, Generic1)

elimLift :: (a -> r) -> (f a -> r) -> Lift f a -> r
elimLift f _ (Pure x) = f x
elimLift _ g (Other action) = g action

unLift :: Applicative f => Lift f a -> f a
unLift = elimLift pure id

mapLift :: (f a -> g a) -> Lift f a -> Lift g a
mapLift f = elimLift Pure (Other . f)

-- | Goes on after a failure, and collects the errors.
type Errors e = Lift (Constant e)

runErrors :: Errors e a -> Either e a
runErrors = elimLift Right (Left . getConstant)

failure :: e -> Errors e a
failure = Other . Constant

eitherToErrors :: Either e a -> Errors e a
eitherToErrors = either failure Pure

instance Applicative f => Applicative (Lift f) where
  pure = Pure
  Pure f <*> argument = fmap f argument
  Other function <*> argument = Other (elimLift (\x -> fmap ($ x) function) (function <*>) argument)

instance Alternative f => Alternative (Lift f) where
  empty = Other empty
  Other one <|> Other other = Other (one <|> other)
  Other _ <|> other = other
  one <|> _ = one

instance Foldable1 f => Foldable1 (Lift f) where
  foldMap1 f = elimLift f (foldMap1 f)

asEither :: Lift f a -> Either a (f a)
asEither = elimLift Left Right

instance Eq1 f => Eq1 (Lift f) where
  liftEq same one other = liftEq2 same (liftEq same) (asEither one) (asEither other)

instance Ord1 f => Ord1 (Lift f) where
  liftCompare order one other =
    liftCompare2 order (liftCompare order) (asEither one) (asEither other)

instance Show1 f => Show1 (Lift f) where
  liftShowsPrec item _ context (Pure x) = showsUnaryWith item "Pure" context x
  liftShowsPrec item items context (Other action) =
    showsUnaryWith (liftShowsPrec item items) "Other" context action

instance Read1 f => Read1 (Lift f) where
  liftReadPrec item items = readData $
    readUnaryWith item "Pure" Pure <|> readUnaryWith (liftReadPrec item items) "Other" Other

instance (Eq1 f, Eq a) => Eq (Lift f a) where (==) = eq1
instance (Ord1 f, Ord a) => Ord (Lift f a) where compare = compare1
instance (Show1 f, Show a) => Show (Lift f a) where showsPrec = showsPrec1
instance (Read1 f, Read a) => Read (Lift f a) where readsPrec = readsPrec1
