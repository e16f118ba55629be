-- Two simulations: the game of life on sets and on a comonadic tape, and planets under gravity.
-- benchmark: 450
module Main (main) where

import Control.Monad (forM_)
import Data.List (elemIndex, foldl', tails)
import Data.Map.Strict qualified as Map
import Data.Set (Set)
import Data.Set qualified as Set
import System.Environment (getArgs)
import Text.Printf (printf)

type Colony = Set (Int, Int)

colony :: [String] -> Colony
colony rows = Set.fromList [(x, y) | (y, row) <- zip [0 ..] rows, (x, '#') <- zip [0 ..] row]

generation :: Colony -> Colony
generation alive = Map.keysSet (Map.filterWithKey survives crowding)
  where
    crowding = Map.fromListWith (+) [((x + dx, y + dy), 1 :: Int) | (x, y) <- Set.toList alive, (dx, dy) <- around]
    around = filter (/= (0, 0)) ((,) <$> [-1, 0, 1] <*> [-1, 0, 1])
    survives cell count = count == 3 || count == 2 && cell `Set.member` alive

-- Moves the colony to the origin, so that shapes can be compared.
centred :: Colony -> Colony
centred alive = Set.mapMonotonic (\(x, y) -> (x - left, y - top)) alive
  where
    left = minimum (Set.map fst alive)
    top = minimum (Set.map snd alive)

picture :: Colony -> [String]
picture cells =
  [[if (x, y) `Set.member` alive then '#' else '.' | x <- [0 .. extent fst]] | y <- [0 .. extent snd]]
  where
    alive = centred cells
    extent axis = maximum (Set.map axis alive)

period :: Colony -> Maybe Int
period first = succ <$> elemIndex (centred first) (map centred (take 30 (tail (iterate generation first))))

class Functor w => Comonad w where
  extract :: w a -> a
  duplicate :: w a -> w (w a)

extend :: Comonad w => (w a -> b) -> w a -> w b
extend f = fmap f . duplicate

data Tape a = Tape [a] a [a]
  deriving (Functor)

leftwards, rightwards :: Tape a -> Tape a
leftwards (Tape ~(l : ls) x rs) = Tape ls l (x : rs)
rightwards (Tape ls x ~(r : rs)) = Tape (x : ls) r rs

instance Comonad Tape where
  extract (Tape _ x _) = x
  duplicate tape = Tape (tail (iterate leftwards tape)) tape (tail (iterate rightwards tape))

rule :: Int -> Tape Bool -> Bool
rule number tape = odd (number `div` 2 ^ foldl' (\n cell -> 2 * n + fromEnum cell) 0 neighbourhood)
  where
    neighbourhood = map extract [leftwards tape, tape, rightwards tape]

window :: Int -> Tape Bool -> String
window radius (Tape ls x rs) = [if cell then '#' else '.' | cell <- reverse (take radius ls) ++ x : take radius rs]

data Vec = Vec !Double !Double

instance Semigroup Vec where
  Vec a b <> Vec c d = Vec (a + c) (b + d)

instance Monoid Vec where
  mempty = Vec 0 0

(*^) :: Double -> Vec -> Vec
k *^ Vec x y = Vec (k * x) (k * y)

infixr 7 *^

norm :: Vec -> Double
norm (Vec x y) = sqrt (x * x + y * y)

data Body = Body {mass :: !Double, position, velocity :: !Vec}

towards :: Body -> Body -> Vec
towards a b = position b <> (-1) *^ position a

advance :: Double -> [Body] -> [Body]
advance dt bodies = foldr seq moved moved
  where
    moved = map move bodies
    move body =
      let pull = mconcat [(mass other / norm d ^ 3) *^ d | other <- bodies, let d = towards body other, norm d > 0]
          v = velocity body <> dt *^ pull
       in body {velocity = v, position = position body <> dt *^ v}

energy :: [Body] -> Double
energy bodies =
  sum [mass b * norm (velocity b) ** 2 / 2 | b <- bodies]
    - sum [mass a * mass b / norm (towards a b) | a : rest <- tails bodies, b <- rest]

main :: IO ()
main = do
  steps <- head . (++ [30]) . map read <$> getArgs
  let glider = colony [".#.", "..#", "###"]
  mapM_ putStrLn (picture (iterate generation glider !! 2))
  print (map period [glider, colony ["###"], colony ["##", "##"], colony [".##", "##.", ".#."]])
  print (Set.size (iterate generation (colony [".##", "##.", ".#."]) !! steps))
  let rows = iterate (extend (rule 30)) (Tape (repeat False) True (repeat False))
  forM_ (take 6 rows) (putStrLn . window 8)
  putStrLn (window 8 (rows !! steps))
  let planets = Body 1000 mempty mempty : [Body 1 (Vec r 0) (Vec 0 (sqrt (1000 / r))) | r <- [10, 17, 29, 45]]
  printf "%.4f -> %.4f\n" (energy planets) (energy (foldl' (\bodies _ -> advance 0.001 bodies) planets [1 .. 40 * steps]))
