-- | Trees whose nodes have any number of children.
module Data.Tree
  ( Tree (..), Forest, foldTree, flatten, levels, drawTree, drawForest
  , unfoldTree, unfoldForest, unfoldTreeM, unfoldForestM, unfoldTreeM_BF, unfoldForestM_BF
  ) where

import Control.Monad (ap)
import Control.Monad.Fix
import Control.Monad.Zip
import Data.Data (Data)
import Data.Foldable (toList)
import Data.Foldable1 (Foldable1 (..))
import Data.Functor.Classes
import Data.List (mapAccumL)
import Data.List.NonEmpty (NonEmpty (..))
import Dicta.Lex (Lexeme (..))
import Dicta.Read
import Dicta.ReadPrec (reset)
import Dicta.Show (showRecord)
import GHC.Generics (Generic, Generic1)

data Tree a = Node {rootLabel :: a, subForest :: [Tree a]}
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Generic, Generic1, Data)

type Forest a = [Tree a]

-- * Consuming

foldTree :: (a -> [b] -> b) -> Tree a -> b
foldTree f (Node label children) = f label (map (foldTree f) children)

-- | Each label comes before those of its children.
flatten :: Tree a -> [a]
flatten = toList

levels :: Tree a -> [[a]]
levels tree = go [tree]
  where
    go [] = []
    go level = map rootLabel level : go (concatMap subForest level)

drawTree :: Tree String -> String
drawTree = unlines . foldTree (\label children -> lines label ++ branches children)
  where
    branches [] = []
    branches [rows] = branch "`- " "   " rows
    branches (rows : others) = branch "+- " "|  " rows ++ branches others
    branch first later rows = "|" : zipWith (++) (first : repeat later) rows

drawForest :: [Tree String] -> String
drawForest = concatMap (\tree -> drawTree tree ++ "\n")

-- * Growing

unfoldTree :: (b -> (a, [b])) -> b -> Tree a
unfoldTree grow seed = let (label, seeds) = grow seed in Node label (unfoldForest grow seeds)

unfoldForest :: (b -> (a, [b])) -> [b] -> [Tree a]
unfoldForest = map . unfoldTree

-- The effects come depth first, or breadth first for the names that end in @_BF@.

unfoldTreeM, unfoldTreeM_BF :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM grow seed = grow seed >>= \(label, seeds) -> Node label <$> unfoldForestM grow seeds
unfoldTreeM_BF grow seed =
  grow seed >>= \(label, seeds) -> Node label <$> unfoldForestM_BF grow seeds

unfoldForestM, unfoldForestM_BF :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]
unfoldForestM = mapM . unfoldTreeM
unfoldForestM_BF _ [] = return []
unfoldForestM_BF grow seeds = do
  level <- mapM grow seeds
  below <- unfoldForestM_BF grow (concatMap snd level)
  return (snd (mapAccumL adopt below level))
  where
    adopt trees (label, own) =
      let (children, rest) = splitAt (length own) trees in (rest, Node label children)

-- * Instances

instance Foldable1 Tree where
  foldMap1 f = foldMap1 f . toNonEmpty
  toNonEmpty (Node label children) = label :| concatMap flatten children

instance Applicative Tree where
  pure label = Node label []
  (<*>) = ap

instance Monad Tree where
  Node label children >>= next = case next label of
    Node root grown -> Node root (grown ++ map (>>= next) children)

instance MonadFix Tree where
  mfix f = case fix (f . rootLabel) of
    Node label children ->
      Node label [mfix ((!! position) . subForest . f) | (position, _) <- zip [0 ..] children]

instance MonadZip Tree where
  mzipWith f (Node x xs) (Node y ys) = Node (f x y) (zipWith (mzipWith f) xs ys)

instance Eq1 Tree where
  liftEq same (Node x xs) (Node y ys) = same x y && liftEq (liftEq same) xs ys

instance Ord1 Tree where
  liftCompare order (Node x xs) (Node y ys) = order x y <> liftCompare (liftCompare order) xs ys

instance Show1 Tree where
  liftShowsPrec item items context (Node label children) =
    showRecord context "Node"
      [ showString "rootLabel = " . item 0 label
      , showString "subForest = " . liftShowList item items children
      ]

instance Read1 Tree where
  liftReadPrec item items = parens . readRecord $
    readName "Node" Node <*> field "{" "rootLabel" item
      <*> field "," "subForest" (liftReadListPrec item items)
    where
      field opener label value =
        expectP (Punc opener) >> expectName label >> expectP (Punc "=") >> reset value
  liftReadListPrec = liftReadListPrecDefault
