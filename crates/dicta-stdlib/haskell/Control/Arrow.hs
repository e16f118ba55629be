-- | Computations with an input and an output, which can be wired together.
module Control.Arrow
  ( Arrow (..), Kleisli (..), returnA, (^>>), (>>^), (>>>), (<<<), (<<^), (^<<)
  , ArrowZero (..), ArrowPlus (..), ArrowChoice (..), ArrowApply (..), ArrowMonad (..), leftApp
  , ArrowLoop (..)
  ) where

import Control.Category (Category, (<<<), (>>>))
import Control.Category qualified as Category
import Control.Monad.Fix (MonadFix (..))
import Dicta.Monad

infixr 5 <+>
infixr 3 ***, &&&
infixr 2 +++, |||
infixr 1 ^>>, >>^, <<^, ^<<

class Category a => Arrow a where
  arr :: (b -> c) -> a b c

  first :: a b c -> a (b, d) (c, d)
  first arrow = arrow *** Category.id

  second :: a b c -> a (d, b) (d, c)
  second arrow = Category.id *** arrow

  (***) :: a b c -> a b' c' -> a (b, b') (c, c')
  one *** other = first one >>> swapLazily ^>> first other >>^ swapLazily

  (&&&) :: a b c -> a b c' -> a b (c, c')
  one &&& other = (\x -> (x, x)) ^>> one *** other
  {-# MINIMAL arr, (first | (***)) #-}

swapLazily :: (a, b) -> (b, a)
swapLazily ~(x, y) = (y, x)

class Arrow a => ArrowZero a where
  zeroArrow :: a b c

class ArrowZero a => ArrowPlus a where
  (<+>) :: a b c -> a b c -> a b c

class Arrow a => ArrowChoice a where
  left :: a b c -> a (Either b d) (Either c d)
  left arrow = arrow +++ Category.id

  right :: a b c -> a (Either d b) (Either d c)
  right arrow = Category.id +++ arrow

  (+++) :: a b c -> a b' c' -> a (Either b b') (Either c c')
  one +++ other = left one >>> either Right Left ^>> left other >>^ either Right Left

  (|||) :: a b d -> a c d -> a (Either b c) d
  one ||| other = one +++ other >>^ either id id
  {-# MINIMAL (left | (+++)) #-}

class Arrow a => ArrowApply a where
  app :: a (a b c, b) c

class Arrow a => ArrowLoop a where
  loop :: a (b, d) (c, d) -> a b c

returnA :: Arrow a => a b b
returnA = arr id

(^>>) :: Arrow a => (b -> c) -> a c d -> a b d
f ^>> arrow = arr f >>> arrow

(>>^) :: Arrow a => a b c -> (c -> d) -> a b d
arrow >>^ f = arrow >>> arr f

(<<^) :: Arrow a => a c d -> (b -> c) -> a b d
arrow <<^ f = f ^>> arrow

(^<<) :: Arrow a => (c -> d) -> a b c -> a b d
f ^<< arrow = arrow >>^ f

-- | 'left' for any arrow that can apply arrows.
leftApp :: ArrowApply a => a b c -> a (Either b d) (Either c d)
leftApp arrow =
  either (\x -> (const x ^>> arrow >>^ Left, ())) (\y -> (arr (const (Right y)), ())) ^>> app

-- * Functions

instance Arrow (->) where
  arr f = f
  (f *** g) ~(x, y) = (f x, g y)
  (f &&& g) x = (f x, g x)

instance ArrowChoice (->) where
  f +++ g = either (Left . f) (Right . g)
  (|||) = either

instance ArrowApply (->) where
  app (f, x) = f x

instance ArrowLoop (->) where
  loop f input = let (output, feedback) = f (input, feedback) in output

-- * Functions into a monad

newtype Kleisli m a b = Kleisli {runKleisli :: a -> m b}

instance Functor m => Functor (Kleisli m a) where
  fmap f (Kleisli run) = Kleisli (fmap f . run)

instance Applicative m => Applicative (Kleisli m a) where
  pure x = Kleisli (\_ -> pure x)
  Kleisli function <*> Kleisli argument = Kleisli (\x -> function x <*> argument x)

instance Alternative m => Alternative (Kleisli m a) where
  empty = Kleisli (const empty)
  Kleisli one <|> Kleisli other = Kleisli (\x -> one x <|> other x)

instance Monad m => Monad (Kleisli m a) where
  Kleisli run >>= next = Kleisli (\x -> run x >>= \y -> runKleisli (next y) x)

instance MonadPlus m => MonadPlus (Kleisli m a) where
  mzero = zeroArrow
  mplus = (<+>)

instance Monad m => Category (Kleisli m) where
  id = Kleisli return
  Kleisli outer . Kleisli inner = Kleisli (\x -> inner x >>= outer)

instance Monad m => Arrow (Kleisli m) where
  arr f = Kleisli (return . f)
  first (Kleisli run) = Kleisli (\ ~(x, other) -> liftM (,other) (run x))
  second (Kleisli run) = Kleisli (\ ~(other, x) -> liftM (other,) (run x))

instance MonadPlus m => ArrowZero (Kleisli m) where
  zeroArrow = Kleisli (const mzero)

instance MonadPlus m => ArrowPlus (Kleisli m) where
  Kleisli one <+> Kleisli other = Kleisli (\x -> one x `mplus` other x)

instance Monad m => ArrowChoice (Kleisli m) where
  one +++ other = (one >>^ Left) ||| (other >>^ Right)
  Kleisli one ||| Kleisli other = Kleisli (either one other)

instance Monad m => ArrowApply (Kleisli m) where
  app = Kleisli (\(Kleisli run, x) -> run x)

instance MonadFix m => ArrowLoop (Kleisli m) where
  loop (Kleisli run) = Kleisli (\input -> liftM fst (mfix (\result -> run (input, snd result))))

-- * Arrows as monads

newtype ArrowMonad a b = ArrowMonad (a () b)

instance Arrow a => Functor (ArrowMonad a) where
  fmap f (ArrowMonad arrow) = ArrowMonad (arrow >>^ f)

instance Arrow a => Applicative (ArrowMonad a) where
  pure = ArrowMonad . arr . const
  liftA2 f (ArrowMonad one) (ArrowMonad other) = ArrowMonad (one &&& other >>^ uncurry f)

instance ArrowApply a => Monad (ArrowMonad a) where
  ArrowMonad arrow >>= next =
    ArrowMonad (arrow >>> (\x -> case next x of ArrowMonad rest -> (rest, ())) ^>> app)

instance ArrowPlus a => Alternative (ArrowMonad a) where
  empty = ArrowMonad zeroArrow
  ArrowMonad one <|> ArrowMonad other = ArrowMonad (one <+> other)

instance (ArrowApply a, ArrowPlus a) => MonadPlus (ArrowMonad a)
