{-# LANGUAGE QuantifiedConstraints #-}
{-# LANGUAGE TypeFamilies #-}
{-# LANGUAGE DefaultSignatures #-}

-- | 'Eq', 'Ord', 'Read' and 'Show' for type constructors, given the operations for their arguments.
module Data.Functor.Classes
  ( Eq1 (..), eq1, Ord1 (..), compare1, Show1 (..), showsPrec1
  , Read1 (..), readsPrec1, readPrec1, liftReadListDefault, liftReadListPrecDefault
  , Eq2 (..), eq2, Ord2 (..), compare2, Show2 (..), showsPrec2
  , Read2 (..), readsPrec2, readPrec2, liftReadList2Default, liftReadListPrec2Default
  , readsData, readData, readsUnaryWith, readUnaryWith, readsBinaryWith, readBinaryWith
  , showsUnaryWith, showsBinaryWith
  , readsUnary, readsUnary1, readsBinary1, showsUnary, showsUnary1, showsBinary1
  ) where

import Data.Complex (Complex (..))
import Data.Functor.Const
import Data.Functor.Identity
import Data.Ord (Down (..))
import Data.Proxy
import Data.Tuple (Solo (..))
import Dicta.Base (NonEmpty (..))
import Dicta.Lex (Lexeme (..))
import Dicta.Read
import Dicta.ReadPrec
import Dicta.Show (showListWith, showTuple)

-- * One argument

class (forall a. Eq a => Eq (f a)) => Eq1 f where
  liftEq :: (a -> b -> Bool) -> f a -> f b -> Bool
  default liftEq :: (f ~ g c, Eq2 g, Eq c) => (a -> b -> Bool) -> f a -> f b -> Bool
  liftEq = liftEq2 (==)

class (Eq1 f, forall a. Ord a => Ord (f a)) => Ord1 f where
  liftCompare :: (a -> b -> Ordering) -> f a -> f b -> Ordering
  default liftCompare ::
    (f ~ g c, Ord2 g, Ord c) => (a -> b -> Ordering) -> f a -> f b -> Ordering
  liftCompare = liftCompare2 compare

class (forall a. Show a => Show (f a)) => Show1 f where
  liftShowsPrec :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> f a -> ShowS
  default liftShowsPrec ::
    (f ~ g b, Show2 g, Show b) => (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> f a -> ShowS
  liftShowsPrec = liftShowsPrec2 showsPrec showList

  liftShowList :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> [f a] -> ShowS
  liftShowList item items = showListWith (liftShowsPrec item items 0)

class (forall a. Read a => Read (f a)) => Read1 f where
  liftReadsPrec :: (Int -> ReadS a) -> ReadS [a] -> Int -> ReadS (f a)
  liftReadsPrec item items = readPrec_to_S (viaReadS liftReadPrec item items)

  liftReadList :: (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
  liftReadList item items = readPrec_to_S (viaReadS liftReadListPrecDefault item items) minPrec

  liftReadPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec (f a)
  liftReadPrec item items = readS_to_Prec (viaReadPrec liftReadsPrec item items)

  liftReadListPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec [f a]
  liftReadListPrec item items = readS_to_Prec (const (viaReadPrec liftReadList item items))
  {-# MINIMAL liftReadsPrec | liftReadPrec #-}

-- These two convert the parsers for an item and for a list of items from one style to the other.

viaReadS :: (ReadPrec a -> ReadPrec [a] -> r) -> (Int -> ReadS a) -> ReadS [a] -> r
viaReadS use item items = use (readS_to_Prec item) (readS_to_Prec (const items))

viaReadPrec :: ((Int -> ReadS a) -> ReadS [a] -> r) -> ReadPrec a -> ReadPrec [a] -> r
viaReadPrec use item items = use (readPrec_to_S item) (readPrec_to_S items minPrec)

eq1 :: (Eq1 f, Eq a) => f a -> f a -> Bool
eq1 = liftEq (==)

compare1 :: (Ord1 f, Ord a) => f a -> f a -> Ordering
compare1 = liftCompare compare

showsPrec1 :: (Show1 f, Show a) => Int -> f a -> ShowS
showsPrec1 = liftShowsPrec showsPrec showList

readsPrec1 :: (Read1 f, Read a) => Int -> ReadS (f a)
readsPrec1 = liftReadsPrec readsPrec readList

readPrec1 :: (Read1 f, Read a) => ReadPrec (f a)
readPrec1 = liftReadPrec readPrec readListPrec

liftReadListDefault :: Read1 f => (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
liftReadListDefault item items = readPrec_to_S (viaReadS liftReadListPrec item items) minPrec

liftReadListPrecDefault :: Read1 f => ReadPrec a -> ReadPrec [a] -> ReadPrec [f a]
liftReadListPrecDefault item items = bracketed (liftReadPrec item items)

-- * Two arguments

class (forall a. Eq a => Eq1 (f a)) => Eq2 f where
  liftEq2 :: (a -> b -> Bool) -> (c -> d -> Bool) -> f a c -> f b d -> Bool

class (Eq2 f, forall a. Ord a => Ord1 (f a)) => Ord2 f where
  liftCompare2 :: (a -> b -> Ordering) -> (c -> d -> Ordering) -> f a c -> f b d -> Ordering

class (forall a. Show a => Show1 (f a)) => Show2 f where
  liftShowsPrec2 ::
    (Int -> a -> ShowS) ->
    ([a] -> ShowS) ->
    (Int -> b -> ShowS) ->
    ([b] -> ShowS) ->
    Int ->
    f a b ->
    ShowS

  liftShowList2 ::
    (Int -> a -> ShowS) ->
    ([a] -> ShowS) ->
    (Int -> b -> ShowS) ->
    ([b] -> ShowS) ->
    [f a b] ->
    ShowS
  liftShowList2 a as b bs = showListWith (liftShowsPrec2 a as b bs 0)

class (forall a. Read a => Read1 (f a)) => Read2 f where
  liftReadsPrec2 ::
    (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> Int -> ReadS (f a b)
  liftReadsPrec2 a as b bs = readPrec_to_S (viaReadS (viaReadS liftReadPrec2 a as) b bs)

  liftReadList2 :: (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> ReadS [f a b]
  liftReadList2 a as b bs =
    readPrec_to_S (viaReadS (viaReadS liftReadListPrec2Default a as) b bs) minPrec

  liftReadPrec2 :: ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec (f a b)
  liftReadPrec2 a as b bs = readS_to_Prec (viaReadPrec (viaReadPrec liftReadsPrec2 a as) b bs)

  liftReadListPrec2 :: ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec [f a b]
  liftReadListPrec2 a as b bs =
    readS_to_Prec (const (viaReadPrec (viaReadPrec liftReadList2 a as) b bs))
  {-# MINIMAL liftReadsPrec2 | liftReadPrec2 #-}

eq2 :: (Eq2 f, Eq a, Eq b) => f a b -> f a b -> Bool
eq2 = liftEq2 (==) (==)

compare2 :: (Ord2 f, Ord a, Ord b) => f a b -> f a b -> Ordering
compare2 = liftCompare2 compare compare

showsPrec2 :: (Show2 f, Show a, Show b) => Int -> f a b -> ShowS
showsPrec2 = liftShowsPrec2 showsPrec showList showsPrec showList

readsPrec2 :: (Read2 f, Read a, Read b) => Int -> ReadS (f a b)
readsPrec2 = liftReadsPrec2 readsPrec readList readsPrec readList

readPrec2 :: (Read2 f, Read a, Read b) => ReadPrec (f a b)
readPrec2 = liftReadPrec2 readPrec readListPrec readPrec readListPrec

liftReadList2Default ::
  Read2 f => (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> ReadS [f a b]
liftReadList2Default a as b bs =
  readPrec_to_S (viaReadS (viaReadS liftReadListPrec2 a as) b bs) minPrec

liftReadListPrec2Default ::
  Read2 f => ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec [f a b]
liftReadListPrec2Default a as b bs = bracketed (liftReadPrec2 a as b bs)

-- * Writing instances

-- | Takes a parser for the arguments of each constructor, by name.
readsData :: (String -> ReadS a) -> Int -> ReadS a
readsData arguments context = readParen (context > 10) (\input -> lex input >>= uncurry arguments)

readData :: ReadPrec a -> ReadPrec a
readData = parens . prec 10

readsUnaryWith :: (Int -> ReadS a) -> String -> (a -> t) -> String -> ReadS t
readsUnaryWith item name build found input =
  [(build x, rest) | found == name, (x, rest) <- item 11 input]

readsBinaryWith ::
  (Int -> ReadS a) -> (Int -> ReadS b) -> String -> (a -> b -> t) -> String -> ReadS t
readsBinaryWith first second name build found input =
  [ (partial y, rest)
  | (partial, after) <- readsUnaryWith first name build found input
  , (y, rest) <- second 11 after
  ]

readUnaryWith :: ReadPrec a -> String -> (a -> t) -> ReadPrec t
readUnaryWith item name build = expectP (Ident name) >> build <$> step item

readBinaryWith :: ReadPrec a -> ReadPrec b -> String -> (a -> b -> t) -> ReadPrec t
readBinaryWith first second name build = readUnaryWith first name build <*> step second

showsUnaryWith :: (Int -> a -> ShowS) -> String -> Int -> a -> ShowS
showsUnaryWith item name context x =
  showParen (context > 10) (showString name . showChar ' ' . item 11 x)

showsBinaryWith :: (Int -> a -> ShowS) -> (Int -> b -> ShowS) -> String -> Int -> a -> b -> ShowS
showsBinaryWith first second name context x y =
  showsUnaryWith (\level _ -> first level x . showChar ' ' . second level y) name context ()

readsUnary :: Read a => String -> (a -> t) -> String -> ReadS t
readsUnary = readsUnaryWith readsPrec

readsUnary1 :: (Read1 f, Read a) => String -> (f a -> t) -> String -> ReadS t
readsUnary1 = readsUnaryWith readsPrec1

readsBinary1 :: (Read1 f, Read1 g, Read a) => String -> (f a -> g a -> t) -> String -> ReadS t
readsBinary1 = readsBinaryWith readsPrec1 readsPrec1

showsUnary :: Show a => String -> Int -> a -> ShowS
showsUnary = showsUnaryWith showsPrec

showsUnary1 :: (Show1 f, Show a) => String -> Int -> f a -> ShowS
showsUnary1 = showsUnaryWith showsPrec1

showsBinary1 :: (Show1 f, Show1 g, Show a) => String -> Int -> f a -> g a -> ShowS
showsBinary1 = showsBinaryWith showsPrec1 showsPrec1

-- * Maybe

instance Eq1 Maybe where
  liftEq same (Just x) (Just y) = same x y
  liftEq _ x y = null x && null y

instance Ord1 Maybe where
  liftCompare order (Just x) (Just y) = order x y
  liftCompare _ x y = compare (length x) (length y)

instance Show1 Maybe where
  liftShowsPrec item _ context = maybe (showString "Nothing") (showsUnaryWith item "Just" context)

instance Read1 Maybe where
  liftReadPrec item _ =
    parens (Nothing <$ expectP (Ident "Nothing")) +++ readData (readUnaryWith item "Just" Just)

-- * Lists

instance Eq1 [] where
  liftEq same (x : xs) (y : ys) = same x y && liftEq same xs ys
  liftEq _ xs ys = null xs && null ys

instance Ord1 [] where
  liftCompare order (x : xs) (y : ys) = order x y <> liftCompare order xs ys
  liftCompare _ xs ys = compare (null ys) (null xs)

instance Show1 [] where
  liftShowsPrec _ items _ = items

instance Read1 [] where
  liftReadPrec _ items = items

instance Eq1 NonEmpty where
  liftEq same (x :| xs) (y :| ys) = liftEq same (x : xs) (y : ys)

instance Ord1 NonEmpty where
  liftCompare order (x :| xs) (y :| ys) = liftCompare order (x : xs) (y : ys)

instance Show1 NonEmpty where
  liftShowsPrec item items context (x :| xs) =
    showParen (context > 5) (item 6 x . showString " :| " . items xs)

instance Read1 NonEmpty where
  liftReadPrec item items =
    parens (prec 5 ((:|) <$> step item <* expectP (Symbol ":|") <*> step items))

-- * Pairs

instance Eq2 (,) where
  liftEq2 sameA sameB (a, b) (a', b') = sameA a a' && sameB b b'

instance Ord2 (,) where
  liftCompare2 orderA orderB (a, b) (a', b') = orderA a a' <> orderB b b'

instance Show2 (,) where
  liftShowsPrec2 showA _ showB _ _ (a, b) = showParen True (showA 0 a . showChar ',' . showB 0 b)

instance Read2 (,) where
  liftReadPrec2 a _ b _ = parens (paren ((,) <$> a <* punctuation ',' <*> b))

instance Eq a => Eq1 ((,) a)
instance Ord a => Ord1 ((,) a)
instance Show a => Show1 ((,) a)

instance Read a => Read1 ((,) a) where
  liftReadPrec = liftReadPrec2 readPrec readListPrec

-- * Longer tuples, as pairs with a prefix

instance Eq a => Eq2 ((,,) a) where
  liftEq2 p q (a, x, y) (a', x', y') = a == a' && p x x' && q y y'

instance Ord a => Ord2 ((,,) a) where
  liftCompare2 p q (a, x, y) (a', x', y') = compare a a' <> p x x' <> q y y'

instance Show a => Show2 ((,,) a) where
  liftShowsPrec2 p _ q _ _ (a, x, y) = showTuple [shows a, p 0 x, q 0 y]

instance Read a => Read2 ((,,) a) where
  liftReadPrec2 p _ q _ = parens (paren (firstComponent (,,) `andThen` p `andThen` q))

instance (Eq a, Eq b) => Eq2 ((,,,) a b) where
  liftEq2 p q (a, b, x, y) (a', b', x', y') = (a, b) == (a', b') && p x x' && q y y'

instance (Ord a, Ord b) => Ord2 ((,,,) a b) where
  liftCompare2 p q (a, b, x, y) (a', b', x', y') = compare (a, b) (a', b') <> p x x' <> q y y'

instance (Show a, Show b) => Show2 ((,,,) a b) where
  liftShowsPrec2 p _ q _ _ (a, b, x, y) = showTuple [shows a, shows b, p 0 x, q 0 y]

instance (Read a, Read b) => Read2 ((,,,) a b) where
  liftReadPrec2 p _ q _ =
    parens (paren (thenComponent (firstComponent (,,,)) `andThen` p `andThen` q))

andThen :: ReadPrec (a -> b) -> ReadPrec a -> ReadPrec b
andThen earlier component = earlier <* punctuation ',' <*> component

instance (Eq a, Eq b) => Eq1 ((,,) a b)
instance (Ord a, Ord b) => Ord1 ((,,) a b)
instance (Show a, Show b) => Show1 ((,,) a b)

instance (Read a, Read b) => Read1 ((,,) a b) where
  liftReadPrec = liftReadPrec2 readPrec readListPrec

instance (Eq a, Eq b, Eq c) => Eq1 ((,,,) a b c)
instance (Ord a, Ord b, Ord c) => Ord1 ((,,,) a b c)
instance (Show a, Show b, Show c) => Show1 ((,,,) a b c)

instance (Read a, Read b, Read c) => Read1 ((,,,) a b c) where
  liftReadPrec = liftReadPrec2 readPrec readListPrec

-- * Either

instance Eq2 Either where
  liftEq2 same _ (Left x) (Left y) = same x y
  liftEq2 _ same (Right x) (Right y) = same x y
  liftEq2 _ _ _ _ = False

instance Ord2 Either where
  liftCompare2 order _ (Left x) (Left y) = order x y
  liftCompare2 _ order (Right x) (Right y) = order x y
  liftCompare2 _ _ (Left _) (Right _) = LT
  liftCompare2 _ _ (Right _) (Left _) = GT

instance Show2 Either where
  liftShowsPrec2 a _ b _ context =
    either (showsUnaryWith a "Left" context) (showsUnaryWith b "Right" context)

instance Read2 Either where
  liftReadPrec2 a _ b _ = readData (readUnaryWith a "Left" Left +++ readUnaryWith b "Right" Right)

instance Eq a => Eq1 (Either a)
instance Ord a => Ord1 (Either a)
instance Show a => Show1 (Either a)

instance Read a => Read1 (Either a) where
  liftReadPrec = liftReadPrec2 readPrec readListPrec

-- * Wrappers

instance Eq1 Identity where
  liftEq same (Identity x) (Identity y) = same x y

instance Ord1 Identity where
  liftCompare order (Identity x) (Identity y) = order x y

instance Show1 Identity where
  liftShowsPrec item _ context (Identity x) = showsUnaryWith item "Identity" context x

instance Read1 Identity where
  liftReadPrec item _ = readData (readUnaryWith item "Identity" Identity)

instance Eq1 Solo where
  liftEq same (MkSolo x) (MkSolo y) = same x y

instance Ord1 Solo where
  liftCompare order (MkSolo x) (MkSolo y) = order x y

instance Show1 Solo where
  liftShowsPrec item _ context (MkSolo x) = showsUnaryWith item "MkSolo" context x

instance Read1 Solo where
  liftReadPrec item _ = readData (readUnaryWith item "MkSolo" MkSolo)

instance Eq1 Complex where
  liftEq same (x :+ y) (x' :+ y') = same x x' && same y y'

instance Show1 Complex where
  liftShowsPrec item _ context (x :+ y) =
    showParen (context > 6) (item 7 x . showString " :+ " . item 7 y)

instance Read1 Complex where
  liftReadPrec item _ = parens (prec 6 ((:+) <$> step item <* expectP (Symbol ":+") <*> step item))

instance Eq1 Down where
  liftEq same (Down x) (Down y) = same x y

instance Ord1 Down where
  liftCompare order (Down x) (Down y) = compare EQ (order x y)

instance Show1 Down where
  liftShowsPrec item _ context (Down x) = showsUnaryWith item "Down" context x

instance Read1 Down where
  liftReadPrec item _ = readData (readUnaryWith item "Down" Down)

instance Eq2 Const where
  liftEq2 same _ (Const x) (Const y) = same x y

instance Ord2 Const where
  liftCompare2 order _ (Const x) (Const y) = order x y

instance Show2 Const where
  liftShowsPrec2 item _ _ _ context (Const x) = showsUnaryWith item "Const" context x

instance Read2 Const where
  liftReadPrec2 item _ _ _ = readData (readUnaryWith item "Const" Const)

instance Eq a => Eq1 (Const a)
instance Ord a => Ord1 (Const a)
instance Show a => Show1 (Const a)

instance Read a => Read1 (Const a) where
  liftReadPrec = liftReadPrec2 readPrec readListPrec

instance Eq1 Proxy where
  liftEq _ _ _ = True

instance Ord1 Proxy where
  liftCompare _ _ _ = EQ

instance Show1 Proxy where
  liftShowsPrec _ _ = showsPrec

instance Read1 Proxy where
  liftReadPrec _ _ = readPrec
