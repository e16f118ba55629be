-- | The 2-3 finger trees of Hinze and Paterson, measured by size.
--
-- The paper nests the types, so that the compiler checks each level's depth. Here one type of
-- 'Node' serves every level, which spares each operation a dictionary.
module Dicta.FingerTree
  ( Tree (..), Node (..), View (..), Split (..), size, cons, snoc, viewFront, viewBack, append
  , elementAt, adjustAt, splitAround, mapWithIndex, backwards
  ) where

-- | The nodes of a tree's two ends are all of one height, and those of its middle are one higher.
-- The middle is lazy, which is what makes the ends take constant time on average.
data Tree a = Empty | Single !(Node a) | Deep !Int !(Digit a) (Tree a) !(Digit a)
  deriving (Functor, Foldable, Traversable)

data Digit a
  = One !(Node a)
  | Two !(Node a) !(Node a)
  | Three !(Node a) !(Node a) !(Node a)
  | Four !(Node a) !(Node a) !(Node a) !(Node a)
  deriving (Functor, Foldable, Traversable)

-- | The children are lazy, so that a mapped tree is built only as far as it is read.
data Node a = Leaf a | Node2 !Int (Node a) (Node a) | Node3 !Int (Node a) (Node a) (Node a)
  deriving (Functor, Foldable, Traversable)

-- * Sizes

size :: Tree a -> Int
size Empty = 0
size (Single x) = weight x
size (Deep count _ _ _) = count

weight :: Node a -> Int
weight (Leaf _) = 1
weight (Node2 count _ _) = count
weight (Node3 count _ _ _) = count

digitWeight :: Digit a -> Int
digitWeight (One a) = weight a
digitWeight (Two a b) = weight a + weight b
digitWeight (Three a b c) = weight a + weight b + weight c
digitWeight (Four a b c d) = weight a + weight b + weight c + weight d

node2 :: Node a -> Node a -> Node a
node2 a b = Node2 (weight a + weight b) a b

node3 :: Node a -> Node a -> Node a -> Node a
node3 a b c = Node3 (weight a + weight b + weight c) a b c

-- * Ends

cons :: Node a -> Tree a -> Tree a
cons x Empty = Single x
cons x (Single a) = Deep (weight x + weight a) (One x) Empty (One a)
cons x (Deep count front middle back) = case front of
  One a -> Deep total (Two x a) middle back
  Two a b -> Deep total (Three x a b) middle back
  Three a b c -> Deep total (Four x a b c) middle back
  -- Evaluating the old middle keeps a chain of pending pushes from growing.
  Four a b c d -> middle `seq` Deep total (Two x a) (cons (node3 b c d) middle) back
  where
    !total = count + weight x

snoc :: Tree a -> Node a -> Tree a
snoc Empty x = Single x
snoc (Single a) x = Deep (weight a + weight x) (One a) Empty (One x)
snoc (Deep count front middle back) x = case back of
  One a -> Deep total front middle (Two a x)
  Two a b -> Deep total front middle (Three a b x)
  Three a b c -> Deep total front middle (Four a b c x)
  Four a b c d -> middle `seq` Deep total front (snoc middle (node3 a b c)) (Two d x)
  where
    !total = count + weight x

-- | The node at one end, and the rest.
data View a = NoNode | View !(Node a) (Tree a)

viewFront :: Tree a -> View a
viewFront Empty = NoNode
viewFront (Single x) = View x Empty
viewFront (Deep count front middle back) = case front of
  One x -> View x (borrowFront (count - weight x) middle back)
  Two x a -> View x $! Deep (count - weight x) (One a) middle back
  Three x a b -> View x $! Deep (count - weight x) (Two a b) middle back
  Four x a b c -> View x $! Deep (count - weight x) (Three a b c) middle back

viewBack :: Tree a -> View a
viewBack Empty = NoNode
viewBack (Single x) = View x Empty
viewBack (Deep count front middle back) = case back of
  One x -> View x (borrowBack (count - weight x) front middle)
  Two a x -> View x $! Deep (count - weight x) front middle (One a)
  Three a b x -> View x $! Deep (count - weight x) front middle (Two a b)
  Four a b c x -> View x $! Deep (count - weight x) front middle (Three a b c)

-- These two refill an empty end from the middle. They take the size of the result.
borrowFront :: Int -> Tree a -> Digit a -> Tree a
borrowFront count middle back = case viewFront middle of
  View x rest -> Deep count (children x) rest back
  NoNode -> fromNodes (nodes back)

borrowBack :: Int -> Digit a -> Tree a -> Tree a
borrowBack count front middle = case viewBack middle of
  View x rest -> Deep count front rest (children x)
  NoNode -> fromNodes (nodes front)

children :: Node a -> Digit a
children (Node2 _ a b) = Two a b
children (Node3 _ a b c) = Three a b c
children leaf = One leaf

nodes :: Digit a -> [Node a]
nodes (One a) = [a]
nodes (Two a b) = [a, b]
nodes (Three a b c) = [a, b, c]
nodes (Four a b c d) = [a, b, c, d]

fromNodes :: [Node a] -> Tree a
fromNodes = foldl' snoc Empty

-- * Joining and cutting

append :: Tree a -> Tree a -> Tree a
append left = join left []

-- | Joins two trees with some nodes between them.
join :: Tree a -> [Node a] -> Tree a -> Tree a
join Empty between right = foldr cons right between
join left between Empty = foldl' snoc left between
join (Single x) between right = cons x (foldr cons right between)
join left between (Single x) = snoc (foldl' snoc left between) x
join (Deep count front middle back) between (Deep count' front' middle' back') =
  Deep (count + sum (map weight between) + count') front joined back'
  where
    !joined = join middle (bundle (nodes back ++ between ++ nodes front')) middle'

-- | Groups two nodes or more in twos and threes.
bundle :: [Node a] -> [Node a]
bundle [a, b] = [node2 a b]
bundle [a, b, c, d] = [node2 a b, node2 c d]
bundle (a : b : c : rest) = node3 a b c : bundle rest
bundle _ = []

-- | What lies before a node, the node, and what lies after it.
data Split part a = Split part !(Node a) part

-- | Cuts around the node that holds a position, which must be in the tree.
splitAround :: Int -> Tree a -> Split (Tree a) a
splitAround _ Empty = outside
splitAround _ (Single x) = Split Empty x Empty
splitAround position (Deep count front middle back)
  | position < middleStart = case splitDigit position front of
      Split before x after ->
        Split (fromNodes before) x (withFront after (count - middleStart) middle back)
  | position >= backStart = case splitDigit (position - backStart) back of
      Split before x after -> Split (withBack backStart front middle before) x (fromNodes after)
  | Split left parent right <- splitAround (position - middleStart) middle
  , Split before x after <- splitDigit (position - middleStart - size left) (children parent) =
      Split
        (withBack (middleStart + size left) front left before)
        x
        (withFront after (size right + digitWeight back) right back)
  where
    middleStart = digitWeight front
    backStart = count - digitWeight back

splitDigit :: Int -> Digit a -> Split [Node a] a
splitDigit start = go [] start . nodes
  where
    go before position (x : after)
      | position < weight x = Split (reverse before) x after
      | otherwise = go (x : before) (position - weight x) after
    go _ _ [] = outside

-- These two complete a tree whose one end has up to three nodes. They take the size of the rest.
withFront :: [Node a] -> Int -> Tree a -> Digit a -> Tree a
withFront [] count middle back = borrowFront count middle back
withFront front count middle back =
  foldr cons (Deep (count + weight (last front)) (One (last front)) middle back) (init front)

withBack :: Int -> Digit a -> Tree a -> [Node a] -> Tree a
withBack count front middle [] = borrowBack count front middle
withBack count front middle (x : rest) =
  foldl' snoc (Deep (count + weight x) front middle (One x)) rest

outside :: a
outside = errorWithoutStackTrace "Data.Sequence: a position outside the tree"

-- * Positions, which must be in the tree

-- | Hands the element on, so that the search is done even if the element is not needed yet.
elementAt :: forall a r. (a -> r) -> Int -> Tree a -> r
elementAt found = inTree
  where
    inTree :: Int -> Tree a -> r
    inTree !_ Empty = outside
    inTree i (Single x) = inNode i x
    inTree i (Deep count front middle back)
      | i < middleStart = inDigit i front
      | i < backStart = inTree (i - middleStart) middle
      | otherwise = inDigit (i - backStart) back
      where
        !middleStart = digitWeight front
        !backStart = count - digitWeight back

    inDigit :: Int -> Digit a -> r
    inDigit i (One a) = inNode i a
    inDigit i (Two a b) = inTwo i a b
    inDigit i (Three a b c) = inThree i a b c
    inDigit i (Four a b c d) = if i < weight a then inNode i a else inThree (i - weight a) b c d

    inNode :: Int -> Node a -> r
    inNode !_ (Leaf x) = found x
    inNode i (Node2 _ a b) = inTwo i a b
    inNode i (Node3 _ a b c) = inThree i a b c

    inTwo !i a b = if i < weight a then inNode i a else inNode (i - weight a) b
    inThree !i a b c = if i < weight a then inNode i a else inTwo (i - weight a) b c

-- | Replaces an element with the leaf that the function makes of it, which is evaluated at once.
adjustAt :: forall a. (a -> Node a) -> Int -> Tree a -> Tree a
adjustAt f = inTree
  where
    inTree :: Int -> Tree a -> Tree a
    inTree !_ Empty = outside
    inTree i (Single x) = Single (inNode i x)
    inTree i (Deep count front middle back)
      | i < middleStart = Deep count (inDigit i front) middle back
      | i < backStart = let !new = inTree (i - middleStart) middle in Deep count front new back
      | otherwise = Deep count front middle (inDigit (i - backStart) back)
      where
        !middleStart = digitWeight front
        !backStart = count - digitWeight back

    inDigit :: Int -> Digit a -> Digit a
    inDigit i (One a) = One (inNode i a)
    inDigit i (Two a b) = inTwo Two i a b
    inDigit i (Three a b c) = inThree Three i a b c
    inDigit i (Four a b c d)
      | i < weight a = Four (inNode i a) b c d
      | otherwise = inThree (Four a) (i - weight a) b c d

    inNode :: Int -> Node a -> Node a
    inNode !_ (Leaf x) = f x
    inNode i (Node2 count a b) = inTwo (Node2 count) i a b
    inNode i (Node3 count a b c) = inThree (Node3 count) i a b c

    inTwo :: (Node a -> Node a -> r) -> Int -> Node a -> Node a -> r
    inTwo rebuild !i a b
      | i < weight a = let !new = inNode i a in rebuild new b
      | otherwise = rebuild a $! inNode (i - weight a) b

    inThree :: (Node a -> Node a -> Node a -> r) -> Int -> Node a -> Node a -> Node a -> r
    inThree rebuild !i a b c
      | i < weight a = let !new = inNode i a in rebuild new b c
      | otherwise = inTwo (rebuild a) (i - weight a) b c

-- * Every element

mapWithIndex :: forall a b. (Int -> a -> b) -> Tree a -> Tree b
mapWithIndex f = inTree 0
  where
    inTree :: Int -> Tree a -> Tree b
    inTree !_ Empty = Empty
    inTree i (Single x) = Single (inNode i x)
    inTree i (Deep count front middle back) =
      Deep count (inDigit i front) (inTree (i + digitWeight front) middle) $
        inDigit (i + count - digitWeight back) back

    inDigit :: Int -> Digit a -> Digit b
    inDigit i (One a) = One (inNode i a)
    inDigit i (Two a b) = inTwo Two i a b
    inDigit i (Three a b c) = inTwo (Three (inNode i a)) (i + weight a) b c
    inDigit i (Four a b c d) = inTwo (inTwo Four i a b) (i + weight a + weight b) c d

    inNode :: Int -> Node a -> Node b
    inNode !i (Leaf x) = Leaf (f i x)
    inNode i (Node2 count a b) = inTwo (Node2 count) i a b
    inNode i (Node3 count a b c) = inTwo (Node3 count (inNode i a)) (i + weight a) b c

    inTwo :: (Node b -> Node b -> r) -> Int -> Node a -> Node a -> r
    inTwo rebuild i a b = rebuild (inNode i a) (inNode (i + weight a) b)

backwards :: Tree a -> Tree a
backwards Empty = Empty
backwards (Single x) = Single (mirror x)
backwards (Deep count front middle back) = Deep count (turn back) (backwards middle) (turn front)
  where
    turn (One a) = One (mirror a)
    turn (Two a b) = Two (mirror b) (mirror a)
    turn (Three a b c) = Three (mirror c) (mirror b) (mirror a)
    turn (Four a b c d) = Four (mirror d) (mirror c) (mirror b) (mirror a)

mirror :: Node a -> Node a
mirror (Node2 count a b) = Node2 count (mirror b) (mirror a)
mirror (Node3 count a b c) = Node3 count (mirror c) (mirror b) (mirror a)
mirror leaf = leaf
