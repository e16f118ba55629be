-- | Merging two maps, by a tactic for each kind of key: in the first, in the second, and in both.
-- These are the parts that make no new values, and so are the same for lazy and strict maps.
module Dicta.Map.Merge
  ( WhenMissing (..), WhenMatched (..), SimpleWhenMissing, SimpleWhenMatched, merge, mergeA
  , dropMissing, preserveMissing, filterMissing, filterAMissing, runWhenMissing, runWhenMatched
  , eachMissing
  ) where

import Control.Category qualified as Category
import Control.Monad (ap)
import Data.Functor.Identity
import Data.Map.Lazy (filterWithKey, traverseMaybeWithKey)
import Dicta.Map.Tree

-- | What to do with a whole part that the other map lacks, and with one such entry.
data WhenMissing f k x y = WhenMissing (Map k x -> f (Map k y)) (k -> x -> f (Maybe y))

newtype WhenMatched f k x y z = WhenMatched (k -> x -> y -> f (Maybe z))

type SimpleWhenMissing = WhenMissing Identity
type SimpleWhenMatched = WhenMatched Identity

runWhenMissing :: WhenMissing f k x y -> k -> x -> f (Maybe y)
runWhenMissing (WhenMissing _ entry) = entry

runWhenMatched :: WhenMatched f k x y z -> k -> x -> y -> f (Maybe z)
runWhenMatched (WhenMatched entry) = entry

merge ::
  Ord k =>
  SimpleWhenMissing k a c ->
  SimpleWhenMissing k b c ->
  SimpleWhenMatched k a b c ->
  Map k a ->
  Map k b ->
  Map k c
merge onlyFirst onlySecond both one = runIdentity . mergeA onlyFirst onlySecond both one

-- | The effects come in the order of the keys.
mergeA ::
  (Applicative f, Ord k) =>
  WhenMissing f k a c ->
  WhenMissing f k b c ->
  WhenMatched f k a b c ->
  Map k a ->
  Map k b ->
  f (Map k c)
mergeA (WhenMissing firstPart firstEntry) (WhenMissing secondPart _) (WhenMatched both) = go
  where
    go first Leaf = firstPart first
    go Leaf second = secondPart second
    go (Node _ key x left right) second = case splitAround key second of
      Split below found above ->
        let entry = maybe (firstEntry key x) (both key x) found
         in liftA2 (flip (linkMaybe key)) (go left below) entry <*> go right above

eachMissing :: Applicative f => (k -> x -> f (Maybe y)) -> WhenMissing f k x y
eachMissing f = WhenMissing (traverseMaybeWithKey f) f

dropMissing :: Applicative f => WhenMissing f k x y
dropMissing = WhenMissing (\_ -> pure Leaf) (\_ _ -> pure Nothing)

preserveMissing :: Applicative f => WhenMissing f k x x
preserveMissing = WhenMissing pure (\_ -> pure . Just)

filterMissing :: Applicative f => (k -> x -> Bool) -> WhenMissing f k x x
filterMissing keep =
  WhenMissing (\part -> pure $! filterWithKey keep part) (\key x -> pure $! x `keptIf` keep key x)

filterAMissing :: Applicative f => (k -> x -> f Bool) -> WhenMissing f k x x
filterAMissing keep = eachMissing (\key x -> fmap (x `keptIf`) (keep key x))

keptIf :: a -> Bool -> Maybe a
keptIf x kept = if kept then Just x else Nothing

-- * Tactics as functions that may fail

andThen :: Monad f => f (Maybe a) -> (a -> f (Maybe b)) -> f (Maybe b)
andThen action next = action >>= maybe (pure Nothing) next

instance Monad f => Functor (WhenMissing f k x) where
  fmap f (WhenMissing part entry) =
    WhenMissing (fmap (fmap f) . part) (\key -> fmap (fmap f) . entry key)

instance Monad f => Applicative (WhenMissing f k x) where
  pure y = eachMissing (\_ _ -> pure (Just y))
  (<*>) = ap

instance Monad f => Monad (WhenMissing f k x) where
  first >>= next = eachMissing $ \key x ->
    runWhenMissing first key x `andThen` \y -> runWhenMissing (next y) key x

instance Monad f => Category.Category (WhenMissing f k) where
  id = preserveMissing
  outer . inner =
    eachMissing (\key x -> runWhenMissing inner key x `andThen` runWhenMissing outer key)

instance Functor f => Functor (WhenMatched f k x y) where
  fmap f (WhenMatched entry) = WhenMatched (\key x -> fmap (fmap f) . entry key x)

instance Monad f => Applicative (WhenMatched f k x y) where
  pure z = WhenMatched (\_ _ _ -> pure (Just z))
  (<*>) = ap

instance Monad f => Monad (WhenMatched f k x y) where
  WhenMatched entry >>= next = WhenMatched $ \key x y ->
    entry key x y `andThen` \z -> runWhenMatched (next z) key x y

instance Monad f => Category.Category (WhenMatched f k x) where
  id = WhenMatched (\_ _ -> pure . Just)
  WhenMatched outer . WhenMatched inner =
    WhenMatched (\key x y -> inner key x y `andThen` outer key x)
