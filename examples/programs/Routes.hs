-- Graph searches on a grid of hills: breadth first, Dijkstra, A*, and a spanning tree.
-- benchmark: 230
{-# LANGUAGE RecordWildCards #-}
module Main (main) where

import Data.Array
import Data.IntMap.Strict qualified as IntMap
import Data.List (foldl', sortOn, unfoldr)
import Data.Map.Strict qualified as Map
import Data.Maybe (listToMaybe)
import Data.Set (Set)
import Data.Set qualified as Set
import System.Environment (getArgs)
import Text.Printf (printf)

type Cell = (Int, Int)

type Terrain = Array Cell Int

terrain :: Int -> Terrain
terrain size = listArray ((0, 0), (size - 1, size - 1)) (map height (iterate next 2026))
  where
    next seed = (seed * 1103515245 + 12345) `mod` 2147483648
    height seed = 1 + seed `div` 65536 `mod` 9

neighbours :: Terrain -> Cell -> [Cell]
neighbours land (row, column) =
  filter (inRange (bounds land)) [(row - 1, column), (row, column + 1), (row + 1, column), (row, column - 1)]

data Problem node cost = Problem
  { start :: node
  , isGoal :: node -> Bool
  , moves :: node -> [(node, cost)]
  , estimate :: node -> cost
  }

data Route node cost = Route {total :: cost, steps :: [node], expanded :: Int}

-- With an estimate of zero this is Dijkstra's algorithm.
search :: (Ord node, Ord cost, Num cost) => Problem node cost -> Maybe (Route node cost)
search Problem {..} = go (Set.singleton (estimate start, start)) (Map.singleton start (0, Nothing)) Set.empty
  where
    go frontier best done = do
      ((_, node), waiting) <- Set.minView frontier
      let spent = fst (best Map.! node)
          better = [(to, spent + cost) | (to, cost) <- moves node, all ((> spent + cost) . fst) (Map.lookup to best)]
          frontier' = foldl' (\set (to, cost) -> Set.insert (cost + estimate to, to) set) waiting better
          best' = foldl' (\table (to, cost) -> Map.insert to (cost, Just node) table) best better
          back = unfoldr (fmap (\at -> (at, snd (best Map.! at)))) (Just node)
      case () of
        _ | isGoal node -> pure Route {total = spent, steps = reverse back, expanded = Set.size done}
          | node `Set.member` done -> go waiting best done
          | otherwise -> go frontier' best' (Set.insert node done)

layers :: Ord node => (node -> [node]) -> node -> [Set node]
layers next origin = takeWhile (not . null) (map snd (iterate widen (first, first)))
  where
    first = Set.singleton origin
    widen (seen, edge) =
      let new = foldMap (Set.fromList . next) edge Set.\\ seen
       in (seen <> new, new)

-- Each element's parent, or for a root the negated size of its set.
newtype Partition = Partition (IntMap.IntMap Int)

rootOf :: Partition -> Int -> (Int, Int)
rootOf sets@(Partition parents) x = case IntMap.findWithDefault (-1) x parents of
  parent | parent < 0 -> (x, negate parent)
         | otherwise -> rootOf sets parent

merge :: Int -> Int -> Partition -> Maybe Partition
merge x y sets@(Partition parents)
  | a == b = Nothing
  | m < n = Just (attach a b)
  | otherwise = Just (attach b a)
  where
    (a, m) = rootOf sets x
    (b, n) = rootOf sets y
    attach small large = Partition (IntMap.insert small large (IntMap.insert large (negate (m + n)) parents))

spanningWeight :: Terrain -> Int
spanningWeight land = fst (foldl' consider (0, Partition IntMap.empty) (sortOn fst edges))
  where
    number = index (bounds land)
    edges = [(abs (h - land ! to), (number from, number to)) | (from, h) <- assocs land, to <- neighbours land from, from < to]
    consider (!weight, sets) (cost, (a, b)) = maybe (weight, sets) (weight + cost,) (merge a b sets)

draw :: Terrain -> [Cell] -> String
draw land route = unlines [concat [mark (r, c) | c <- [0 .. columns]] | r <- [0 .. rows]]
  where
    (_, (rows, columns)) = bounds land
    onRoute = Set.fromList route
    mark cell
      | cell `elem` onRoute = " ."
      | otherwise = ' ' : show (land ! cell)

main :: IO ()
main = do
  size <- maybe 10 read . listToMaybe <$> getArgs
  let land = terrain size
      goal@(goalRow, goalColumn) = snd (bounds land)
      blind = Problem (0, 0) (== goal) (\cell -> [(to, land ! to) | to <- neighbours land cell]) (const 0)
      guided = blind {estimate = \(row, column) -> goalRow - row + goalColumn - column}
      report name = maybe (putStrLn "no route") $ \Route {..} ->
        printf "%-8s cost %4d, %3d steps, %5d cells expanded\n" (name :: String) total (length steps) expanded
  report "Dijkstra" (search blind)
  report "A*" (search guided)
  mapM_ (putStr . draw land . steps) (if size <= 20 then search guided else Nothing)
  let gentle cell = [to | to <- neighbours land cell, abs (land ! to - land ! cell) <= 4]
  print (take 12 (map length (layers gentle (size `div` 2, size `div` 2))))
  printf "the lightest spanning tree weighs %d\n" (spanningWeight land)
