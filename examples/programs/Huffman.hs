-- Text statistics by monoids, a trie, and Huffman coding with a leftist heap.
-- benchmark: 700
{-# LANGUAGE DerivingVia #-}
module Main (main) where

import Control.Arrow ((&&&), (>>>))
import Data.Char (isAlpha, toLower)
import Data.Foldable
import Data.Function (on, (&))
import Data.List (groupBy, sort, sortBy, unfoldr)
import Data.List.NonEmpty (NonEmpty (..), nonEmpty)
import Data.Map.Strict qualified as Map
import Data.Monoid (Sum (..))
import Data.Ord (Down (..), comparing)
import Data.Semigroup (Max (..), Min (..), sconcat)
import System.Environment (getArgs)
import Text.Printf (printf)

passage :: String
passage =
  "The ferry left at seven, and the town was still asleep. Nobody on the pier spoke; the rope \
  \was coiled, the gate was closed, and the gulls rose at once. On the other shore a baker \
  \opened her shutters, saw the lights on the water, and put the second tray in the oven. \
  \Those who listen in silence, she liked to say, hear the engine before they see the boat."

wordsOf :: String -> [String]
wordsOf = map (\c -> if isAlpha c then toLower c else ' ') >>> words

newtype Count = Count Int
  deriving stock (Eq, Ord)
  deriving newtype (Show, Num)
  deriving (Semigroup, Monoid) via Sum Int

tally :: (Foldable t, Ord a) => t a -> Map.Map a Count
tally = foldl' (\counts x -> Map.insertWith (<>) x 1 counts) Map.empty

data Trie = Trie {ends :: !Bool, branches :: !(Map.Map Char Trie)}

instance Semigroup Trie where
  Trie a as <> Trie b bs = Trie (a || b) (Map.unionWith (<>) as bs)

instance Monoid Trie where
  mempty = Trie False mempty

trie :: String -> Trie
trie = foldr (\c rest -> Trie False (Map.singleton c rest)) mempty {ends = True}

completions :: String -> Trie -> [String]
completions prefix = foldMap (map (prefix ++) . everything) . flip (foldlM (\t c -> branches t Map.!? c)) prefix
  where
    everything t = ["" | ends t] ++ Map.foldMapWithKey (\c -> map (c :) . everything) (branches t)

data Heap a = Empty | Heap !Int a (Heap a) (Heap a)

instance Ord a => Semigroup (Heap a) where
  Empty <> heap = heap
  heap <> Empty = heap
  a@(Heap _ x left right) <> b@(Heap _ y _ _)
    | x > y = b <> a
    | rank left >= rank merged = Heap (rank merged + 1) x left merged
    | otherwise = Heap (rank left + 1) x merged left
    where
      merged = right <> b
      rank Empty = 0
      rank (Heap r _ _ _) = r

instance Ord a => Monoid (Heap a) where
  mempty = Empty

single :: a -> Heap a
single x = Heap 1 x Empty Empty

pop :: Ord a => Heap a -> Maybe (a, Heap a)
pop Empty = Nothing
pop (Heap _ x left right) = Just (x, left <> right)

data Code a = Leaf a | Fork (Code a) (Code a)
  deriving (Eq, Ord, Foldable)

data Bit = O | I
  deriving (Show, Eq, Enum)

huffman :: Ord a => Map.Map a Count -> Maybe (Code a)
huffman = combine . Map.foldMapWithKey (\x count -> single (count, Leaf x))
  where
    combine heap = do
      ((m, a), rest) <- pop heap
      case pop rest of
        Nothing -> Just a
        Just ((n, b), others) -> combine (single (m + n, Fork a b) <> others)

codeTable :: Ord a => Code a -> Map.Map a [Bit]
codeTable (Leaf x) = Map.singleton x []
codeTable (Fork a b) = fmap (O :) (codeTable a) <> fmap (I :) (codeTable b)

decode :: Code a -> [Bit] -> [a]
decode code = unfoldr (walk code)
  where
    walk (Leaf x) bits = Just (x, bits)
    walk (Fork a b) (bit : bits) = walk (if bit == O then a else b) bits
    walk _ [] = Nothing

main :: IO ()
main = do
  copies <- product . map read <$> getArgs
  let text = concat (replicate copies passage)
      counts = tally (wordsOf text)
      vocabulary = Map.keys counts
  Map.toList counts & sortBy (comparing (Down . snd) <> comparing fst) & take 4 & print
  for_ (nonEmpty vocabulary) $ print . sconcat . fmap (Min . length &&& Max . length)
  print (completions "sh" (foldMap trie (wordsOf text)))
  print [map snd set | set@(_ : _ : _) <- groupBy ((==) `on` fst) (sort (map (sort &&& id) ("silent" : vocabulary)))]
  for_ (huffman (tally text)) $ \code -> do
    let table = codeTable code
        bits = concatMap (table Map.!) text
    for_ (' ' :| "ez") $ \c -> printf "%c -> %s\n" c (maybe "none" (concatMap (show . fromEnum)) (Map.lookup c table))
    printf "%d symbols, %.3f bits each\n" (length code) (fromIntegral (length bits) / fromIntegral (length text) :: Double)
    print (decode code bits == text)
