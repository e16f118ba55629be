-- | A dungeon crawl that plays itself. The cave is grown from random noise, and a hero explores it,
-- fighting with dice. The seed fixes every roll, so each run tells the same story.
-- benchmark: 8
module Main (main) where

import Control.Monad
import Control.Monad.State.Strict
import Data.Foldable (for_, maximumBy, toList)
import Data.Map.Strict (Map)
import Data.Map.Strict qualified as Map
import Data.Maybe (listToMaybe)
import Data.Ord (comparing)
import Data.Sequence (Seq, ViewL (..), viewl, (|>))
import Data.Sequence qualified as Seq
import Data.Set (Set)
import Data.Set qualified as Set
import System.Environment (getArgs)
import System.Random
import Text.Printf (printf)

-- * Chance

type Chance = State StdGen

between :: Random a => a -> a -> Chance a
between low high = state (randomR (low, high))

-- | So many dice, with so many sides.
data Dice = Int `D` Int

roll :: Dice -> Chance Int
roll (count `D` sides) = sum <$> replicateM count (between 1 sides)

shuffle :: Seq a -> Chance [a]
shuffle items
  | null items = pure []
  | otherwise = do
      position <- between 0 (length items - 1)
      (Seq.index items position :) <$> shuffle (Seq.deleteAt position items)

-- * Caves

type Place = (Int, Int)

width, height :: Int
width = 48
height = 16

neighbours :: Place -> [Place]
neighbours (x, y) = [(x, y - 1), (x - 1, y), (x + 1, y), (x, y + 1)]

-- | The floor: noise, smoothed until it forms chambers, of which the largest is kept.
growCave :: Chance (Set Place)
growCave = do
  noise <- filterM (\_ -> (< (0.56 :: Double)) <$> state random) inside
  pure (maximumBy (comparing length) (chambers (iterate smooth (Set.fromList noise) !! 3)))
  where
    inside = [(x, y) | x <- [1 .. width - 2], y <- [1 .. height - 2]]
    smooth open =
      Set.fromList (filter ((>= 5) . length . filter (`Set.member` open) . block) inside)
    block (x, y) = [(x + dx, y + dy) | dx <- [-1, 0, 1], dy <- [-1, 0, 1]]
    chambers open = case Set.lookupMin open of
      Nothing -> []
      Just start ->
        let chamber = Set.fromList (map fst (explore open start))
         in chamber : chambers (open Set.\\ chamber)

-- | Each place within reach and the steps to it, the nearest first.
explore :: Set Place -> Place -> [(Place, Int)]
explore open start = go (Set.delete start open) (Seq.singleton (start, 0))
  where
    go unseen queue = case viewl queue of
      EmptyL -> []
      (place, steps) :< waiting ->
        let found = filter (`Set.member` unseen) (neighbours place)
            queued = foldl (\line later -> line |> (later, steps + 1)) waiting found
         in (place, steps) : go (foldr Set.delete unseen found) queued

-- * What lives there

data Species = Rat | Goblin | Ogre | Wyrm
  deriving (Show, Eq, Ord, Enum, Bounded)

instance Random Species where
  randomR (low, high) = runState (toEnum <$> state (randomR (fromEnum low, fromEnum high)))
  random = randomR (minBound, maxBound)

vigour, bite :: Species -> Dice
vigour species = (fromEnum species + 1) `D` 6
bite species = 1 `D` (2 * fromEnum species + 2)

data Thing = Monster Species Int | Gold Int | Potion

thing :: Int -> Chance Thing
thing depth = between 1 (10 :: Int) >>= \luck ->
  if luck <= 5
    then between Rat (toEnum (min 3 depth)) >>= \species ->
      Monster species <$> roll (vigour species)
    else if luck <= 8 then Gold <$> roll (depth `D` 20) else pure Potion

draw :: Set Place -> Map Place Thing -> Place -> String
draw open things hero = unlines [[glyph (x, y) | x <- [0 .. width - 1]] | y <- [0 .. height - 1]]
  where
    glyph place
      | place == hero = '@'
      | otherwise = case Map.lookup place things of
          Just (Monster species _) -> "rgOW" !! fromEnum species
          Just (Gold _) -> '$'
          Just Potion -> '!'
          Nothing -> if place `Set.member` open then '.' else '#'

-- * Playing

data Hero = Hero {health, gold, walked :: !Int, slain :: !(Map Species Int)}

meet :: Hero -> Thing -> Chance Hero
meet hero (Gold coins) = pure hero {gold = gold hero + coins}
meet hero Potion = (\healed -> hero {health = health hero + healed}) <$> roll (2 `D` 6)
meet hero (Monster species strength) = do
  blow <- roll (2 `D` 4)
  wound <- roll (bite species)
  isParried <- state random
  let hurt = hero {health = health hero - if isParried then 0 else wound}
  if blow >= strength
    then pure hero {slain = Map.insertWith (+) species 1 (slain hero)}
    else if health hurt <= 0 then pure hurt else meet hurt (Monster species (strength - blow))

-- | Heads for the nearest thing, until none is left or the hero falls.
clear :: Set Place -> Map Place Thing -> Place -> Hero -> Chance Hero
clear open things here hero = case nearest of
  Just (place, steps, found) | health hero > 0 ->
    meet hero {walked = walked hero + steps} found >>= clear open (Map.delete place things) place
  _ -> pure hero
  where
    nearest =
      listToMaybe
        [ (place, steps, found)
        | (place, steps) <- explore open here
        , Just found <- [Map.lookup place things]
        ]

-- | The map of a level, and the hero after it.
level :: Int -> Hero -> Chance (String, Hero)
level depth hero = do
  open <- growCave
  (entrances, spots) <- splitAt 1 <$> shuffle (Seq.fromList (toList open))
  things <- Map.fromList <$> traverse (\spot -> (spot,) <$> thing depth) (take (12 + depth) spots)
  let entrance = foldr const (0, 0) entrances
  (draw open things entrance,) <$> clear open things entrance hero

descend :: Int -> Hero -> StdGen -> IO ()
descend depth hero generator = do
  let (forThisLevel, forTheRest) = split generator
      (picture, after) = evalState (level depth hero) forThisLevel
  when (depth == 1 || health after <= 0) (putStr picture)
  printf "level %d: health %d, gold %d, %d steps\n" depth (health after) (gold after) (walked after)
  if health after > 0 && depth < 12
    then descend (depth + 1) after forTheRest
    else for_ (Map.toList (slain after)) $ \(species, count) ->
      printf "%3d x %s\n" count (show species)

main :: IO ()
main = do
  games <- last . (1 :) . map read <$> getArgs
  for_ (take games [2024 ..]) (descend 1 (Hero 40 0 0 Map.empty) . mkStdGen)
