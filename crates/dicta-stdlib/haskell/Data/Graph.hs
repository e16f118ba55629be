{-# LANGUAGE ViewPatterns #-}
{-# LANGUAGE PatternSynonyms #-}

-- | Directed graphs, and the algorithms that rest on depth-first search.
module Data.Graph
  ( Graph, Vertex, Edge, Bounds, Table, buildG, graphFromEdges, graphFromEdges', transposeG
  , vertices, edges, outdegree, indegree
  , dfs, dff, topSort, reverseTopSort, components, scc, bcc, reachable, path
  , SCC (.., CyclicSCC), stronglyConnComp, stronglyConnCompR, flattenSCC, flattenSCCs
  , Tree (Node), Forest
  ) where

import Control.Monad.ST
import Data.Array
import Data.Array.ST
import Data.Data (Data)
import Data.Foldable (toList)
import Data.Foldable1 (Foldable1 (foldMap1))
import Data.Functor.Classes
import Data.List (sortOn)
import Data.List.NonEmpty (NonEmpty (..))
import Data.Maybe (mapMaybe)
import Data.Tree
import Data.Tuple (swap)
import Dicta.ReadPrec ((+++))
import GHC.Generics (Generic, Generic1)

type Vertex = Int

type Edge = (Vertex, Vertex)

type Bounds = (Vertex, Vertex)

type Table a = Array Vertex a

-- | The successors of each vertex.
type Graph = Array Vertex [Vertex]

-- * Building

-- | A vertex's later edges come first.
buildG :: Bounds -> [Edge] -> Graph
buildG = accumArray (flip (:)) []

-- | Numbers the nodes in the order of their keys, and ignores an edge to a key that none has.
graphFromEdges ::
  Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]), key -> Maybe Vertex)
graphFromEdges nodes =
  (fmap (\(_, _, targets) -> mapMaybe vertexOf targets) table, (table !), vertexOf)
  where
    table = listArray (0, length nodes - 1) (sortOn (\(_, key, _) -> key) nodes)
    vertexOf key = uncurry (search key) (bounds table)
    search key low high
      | low > high = Nothing
      | otherwise = case compare key found of
          LT -> search key low (middle - 1)
          EQ -> Just middle
          GT -> search key (middle + 1) high
      where
        middle = (low + high) `div` 2
        (_, found, _) = table ! middle

graphFromEdges' :: Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]))
graphFromEdges' nodes = case graphFromEdges nodes of (graph, nodeOf, _) -> (graph, nodeOf)

transposeG, undirected :: Graph -> Graph
transposeG graph = buildG (bounds graph) (map swap (edges graph))
undirected graph = buildG (bounds graph) (edges graph ++ map swap (edges graph))

-- * Reading

vertices :: Graph -> [Vertex]
vertices = indices

edges :: Graph -> [Edge]
edges graph = [(from, to) | (from, targets) <- assocs graph, to <- targets]

outdegree, indegree :: Graph -> Array Vertex Int
outdegree = fmap length
indegree = outdegree . transposeG

-- * Searching

-- | The trees of first visits, from these roots in turn.
dfs :: Graph -> [Vertex] -> [Tree Vertex]
dfs graph roots = runST (newArray (bounds graph) False >>= (`visit` roots))
  where
    visit :: STUArray s Vertex Bool -> [Vertex] -> ST s [Tree Vertex]
    visit _ [] = pure []
    visit seen (vertex : later) = do
      isOld <- readArray seen vertex
      if isOld
        then visit seen later
        else writeArray seen vertex True >> (:) . Node vertex <$> visit seen (graph ! vertex)
          <*> visit seen later

dff, components, scc :: Graph -> [Tree Vertex]
dff graph = dfs graph (vertices graph)
components = dff . undirected
scc graph = dfs graph (topSort (transposeG graph))

topSort, reverseTopSort :: Graph -> [Vertex]
topSort = reverse . reverseTopSort
reverseTopSort graph = foldr finishing [] (dff graph)
  where
    finishing (Node vertex children) later = foldr finishing (vertex : later) children

reachable :: Graph -> Vertex -> [Vertex]
reachable graph vertex = concatMap flatten (dfs graph [vertex])

path :: Graph -> Vertex -> Vertex -> Bool
path graph from to = to `elem` reachable graph from

-- | The parts that the loss of one vertex would not disconnect, in a graph whose edges go both
-- ways. A part's children hang on it by their first vertex.
bcc :: Graph -> [Tree [Vertex]]
bcc graph =
  [ Node (root : members) parts
  | Node root children <- forest
  , (_, members, parts) <- map climb children
  ]
  where
    forest = dff graph
    order = array (bounds graph) (zip (concatMap flatten forest) [0 :: Int ..])

    -- The earliest visit that a subtree has an edge to, its vertices in its root's part, and the
    -- parts that hang on it.
    climb :: Tree Vertex -> (Int, [Vertex], [Tree [Vertex]])
    climb (Node vertex children) =
      (earliest, vertex : concat [members | (low, members, _) <- below, low < own], parts)
      where
        own = order ! vertex
        below = map climb children
        earliest = minimum (own : map (order !) (graph ! vertex) ++ [low | (low, _, _) <- below])
        parts =
          concat
            [ if low < own then hung else [Node (vertex : members) hung]
            | (low, members, hung) <- below
            ]

-- * Strongly connected components

data SCC vertex = AcyclicSCC vertex | NECyclicSCC !(NonEmpty vertex)
  deriving (Eq, Show, Read, Functor, Foldable, Traversable, Generic, Generic1, Data)

pattern CyclicSCC :: [vertex] -> SCC vertex
pattern CyclicSCC members <- NECyclicSCC (toList -> members)
  where
    CyclicSCC [] = errorWithoutStackTrace "CyclicSCC: empty list"
    CyclicSCC (x : xs) = NECyclicSCC (x :| xs)

{-# COMPLETE AcyclicSCC, CyclicSCC #-}

instance Foldable1 SCC where
  foldMap1 f (AcyclicSCC x) = f x
  foldMap1 f (NECyclicSCC members) = foldMap1 f members

instance Eq1 SCC where
  liftEq same (AcyclicSCC x) (AcyclicSCC y) = same x y
  liftEq same (CyclicSCC xs) (CyclicSCC ys) = liftEq same xs ys
  liftEq _ _ _ = False

instance Show1 SCC where
  liftShowsPrec item _ context (AcyclicSCC x) = showsUnaryWith item "AcyclicSCC" context x
  liftShowsPrec item items context (NECyclicSCC members) =
    showsUnaryWith (liftShowsPrec item items) "NECyclicSCC" context members

instance Read1 SCC where
  liftReadPrec item items =
    readData $
      readUnaryWith item "AcyclicSCC" AcyclicSCC
        +++ readUnaryWith (liftReadPrec item items) "NECyclicSCC" NECyclicSCC

flattenSCC :: SCC vertex -> [vertex]
flattenSCC = toList

flattenSCCs :: [SCC a] -> [a]
flattenSCCs = concatMap flattenSCC

-- | Each component comes after those that it has edges to.
stronglyConnComp :: Ord key => [(node, key, [key])] -> [SCC node]
stronglyConnComp = map (fmap (\(node, _, _) -> node)) . stronglyConnCompR

stronglyConnCompR :: Ord key => [(node, key, [key])] -> [SCC (node, key, [key])]
stronglyConnCompR nodes = map (fmap nodeOf . component) (scc graph)
  where
    (graph, nodeOf) = graphFromEdges' nodes
    component (Node vertex []) | vertex `notElem` graph ! vertex = AcyclicSCC vertex
    component tree = CyclicSCC (flatten tree)
