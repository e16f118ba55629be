{-# LANGUAGE NoImplicitPrelude #-}

-- | The classes from 'Functor' to 'MonadPlus', with their instances for the basic types.
module Dicta.Monad where

import Dicta.Base
import Dicta.Exception.Catch (catch)
import Dicta.IOError (IOError, ioError, userError)
import Dicta.List.Fold
import Dicta.Semigroup

infixl 4 <$, <$>, <*>, <*, *>
infixl 3 <|>
infixl 1 >>=, >>
infixr 1 =<<

class Functor f where
  fmap :: (a -> b) -> f a -> f b

  (<$) :: a -> f b -> f a
  x <$ action = fmap (const x) action
  {-# MINIMAL fmap #-}

class Functor f => Applicative f where
  pure :: a -> f a

  (<*>) :: f (a -> b) -> f a -> f b
  (<*>) = liftA2 id

  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
  liftA2 f first second = fmap f first <*> second

  (*>) :: f a -> f b -> f b
  first *> second = (id <$ first) <*> second

  (<*) :: f a -> f b -> f a
  (<*) = liftA2 const
  {-# MINIMAL pure, ((<*>) | liftA2) #-}

class Applicative m => Monad m where
  (>>=) :: m a -> (a -> m b) -> m b

  (>>) :: m a -> m b -> m b
  first >> second = first >>= \_ -> second

  return :: a -> m a
  return = pure
  {-# MINIMAL (>>=) #-}

class Monad m => MonadFail m where
  fail :: String -> m a

class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a

  -- Each ties a knot, so that the repetition is built only once.
  some, many :: f a -> f [a]
  some item = let atLeastOne = liftA2 (:) item (atLeastOne <|> pure []) in atLeastOne
  many item = let anyNumber = liftA2 (:) item anyNumber <|> pure [] in anyNumber
  {-# MINIMAL empty, (<|>) #-}

class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mzero = empty

  mplus :: m a -> m a -> m a
  mplus = (<|>)

-- * Functions

(<$>) :: Functor f => (a -> b) -> f a -> f b
(<$>) = fmap

void :: Functor f => f a -> f ()
void action = () <$ action

(=<<) :: Monad m => (a -> m b) -> m a -> m b
next =<< action = action >>= next

when, unless :: Applicative f => Bool -> f () -> f ()
when condition action = if condition then action else pure ()
unless condition action = if condition then pure () else action

guard :: Alternative f => Bool -> f ()
guard condition = if condition then pure () else empty

liftM :: Monad m => (a -> r) -> m a -> m r
liftM f action = action >>= \x -> return (f x)

ap :: Monad m => m (a -> b) -> m a -> m b
ap function argument = function >>= \f -> liftM f argument

-- * IO

instance Functor IO where
  fmap f action = action `bindIO` \x -> returnIO (f x)

instance Applicative IO where
  pure = returnIO
  function <*> argument = function `bindIO` \f -> fmap f argument
  liftA2 f first second = first `bindIO` \x -> second `bindIO` \y -> returnIO (f x y)
  (*>) = thenIO

instance Monad IO where
  (>>=) = bindIO
  (>>) = thenIO

instance MonadFail IO where
  fail message = ioError (userError message)

instance Alternative IO where
  empty = fail "mzero"
  first <|> second = first `catch` \(_ :: IOError) -> second

instance MonadPlus IO

-- * Lists

instance Functor [] where
  fmap = map

instance Applicative [] where
  pure x = [x]
  fs <*> xs = [f x | f <- fs, x <- xs]
  liftA2 f xs ys = [f x y | x <- xs, y <- ys]
  xs *> ys = [y | _ <- xs, y <- ys]

instance Monad [] where
  xs >>= f = concatMapList f xs

instance MonadFail [] where
  fail _ = []

instance Alternative [] where
  empty = []
  (<|>) = (++)

instance MonadPlus []

instance Functor NonEmpty where
  fmap f ~(x :| xs) = f x :| map f xs

instance Applicative NonEmpty where
  pure x = x :| []
  (<*>) = ap

instance Monad NonEmpty where
  ~(x :| xs) >>= f = let y :| ys = f x in y :| (ys ++ concatMapList (nonEmptyToList . f) xs)

nonEmptyToList :: NonEmpty a -> [a]
nonEmptyToList ~(x :| xs) = x : xs

-- * Maybe and Either

instance Functor Maybe where
  fmap _ Nothing = Nothing
  fmap f (Just x) = Just (f x)

instance Applicative Maybe where
  pure = Just
  Nothing <*> _ = Nothing
  Just f <*> argument = fmap f argument
  liftA2 f (Just x) (Just y) = Just (f x y)
  liftA2 _ _ _ = Nothing
  Nothing *> _ = Nothing
  Just _ *> second = second

instance Monad Maybe where
  Nothing >>= _ = Nothing
  Just x >>= next = next x

instance MonadFail Maybe where
  fail _ = Nothing

instance Alternative Maybe where
  empty = Nothing
  Nothing <|> second = second
  first <|> _ = first

instance MonadPlus Maybe

instance Functor (Either a) where
  fmap _ (Left problem) = Left problem
  fmap f (Right x) = Right (f x)

instance Applicative (Either e) where
  pure = Right
  Left problem <*> _ = Left problem
  Right f <*> argument = fmap f argument

instance Monad (Either e) where
  Left problem >>= _ = Left problem
  Right x >>= next = next x

-- * Functions as readers

instance Functor ((->) r) where
  fmap = (.)

instance Applicative ((->) r) where
  pure = const
  (function <*> argument) env = function env (argument env)

instance Monad ((->) r) where
  (action >>= next) env = next (action env) env

-- * Tuples as writers

instance Functor ((,) a) where
  fmap f (a, x) = (a, f x)

instance Monoid a => Applicative ((,) a) where
  pure x = (mempty, x)
  (a, f) <*> (a', x) = (a <> a', f x)

instance Monoid a => Monad ((,) a) where
  (a, x) >>= next = case next x of (a', y) -> (a <> a', y)

instance Functor ((,,) a b) where
  fmap f (a, b, x) = (a, b, f x)

instance (Monoid a, Monoid b) => Applicative ((,,) a b) where
  pure x = (mempty, mempty, x)
  (a, b, f) <*> (a', b', x) = (a <> a', b <> b', f x)

instance (Monoid a, Monoid b) => Monad ((,,) a b) where
  (a, b, x) >>= next = case next x of (a', b', y) -> (a <> a', b <> b', y)

instance Functor ((,,,) a b c) where
  fmap f (a, b, c, x) = (a, b, c, f x)

instance (Monoid a, Monoid b, Monoid c) => Applicative ((,,,) a b c) where
  pure x = (mempty, mempty, mempty, x)
  (a, b, c, f) <*> (a', b', c', x) = (a <> a', b <> b', c <> c', f x)

instance (Monoid a, Monoid b, Monoid c) => Monad ((,,,) a b c) where
  (a, b, c, x) >>= next = case next x of (a', b', c', y) -> (a <> a', b <> b', c <> c', y)

instance Functor ((,,,,) a b c d) where
  fmap f (a, b, c, d, x) = (a, b, c, d, f x)

instance Functor ((,,,,,) a b c d e) where
  fmap f (a, b, c, d, e, x) = (a, b, c, d, e, f x)

instance Functor ((,,,,,,) a b c d e f) where
  fmap g (a, b, c, d, e, f, x) = (a, b, c, d, e, f, g x)
