-- A contest problem, solved as a contestant would. Given n numbers and q commands, where "1 i x"
-- adds x to the ith number and "2 l r" asks for a range's sum, answer every question, and then
-- count the inversions among the final numbers.
--
-- The program first writes its own test, so that the input need not be kept beside it.
-- benchmark: 100000
import Control.Monad
import Control.Monad.ST
import Data.Array.ST
import Data.Array.Unboxed
import Data.Bits
import Data.ByteString.Builder
import Data.ByteString.Char8 qualified as Strict
import Data.ByteString.Lazy.Char8 qualified as Lazy
import Data.Char (isSpace, ord)
import Data.List (sort, unfoldr)
import System.Environment (getArgs)

-- * Fenwick trees

newtype Fenwick s = Fenwick (STUArray s Int Int)

newFenwick :: Int -> ST s (Fenwick s)
newFenwick size = Fenwick <$> newArray (1, size) 0

add :: Fenwick s -> Int -> Int -> ST s ()
add (Fenwick tree) position amount = do
  (_, size) <- getBounds tree
  let climb i = when (i <= size) $ do
        modifyArray' tree i (+ amount)
        climb (i + (i .&. negate i))
  climb position

prefixSum :: Fenwick s -> Int -> ST s Int
prefixSum (Fenwick tree) = descend 0
  where
    descend !total 0 = pure total
    descend !total i = readArray tree i >>= \part -> descend (total + part) (i .&. (i - 1))

-- * The solution

numbers :: Strict.ByteString -> [Int]
numbers = unfoldr (Strict.readInt . Strict.dropWhile isSpace)

solve :: Strict.ByteString -> Builder
solve input = case map numbers (Strict.lines input) of
  [size, _] : start : commands -> runST $ do
    tree <- newFenwick size
    zipWithM_ (add tree) [1 ..] start
    answers <- foldM (obey tree) mempty commands
    sums <- mapM (prefixSum tree) [0 .. size]
    pure (answers <> line (inversions (listArray (1, size) (zipWith (-) (drop 1 sums) sums))))
  _ -> string7 "bad input\n"

obey :: Fenwick s -> Builder -> [Int] -> ST s Builder
obey tree answers command = case command of
  [1, position, amount] -> answers <$ add tree position amount
  [2, left, right] -> do
    !total <- (-) <$> prefixSum tree right <*> prefixSum tree (left - 1)
    pure (answers <> line total)
  _ -> pure answers

inversions :: UArray Int Int -> Int
inversions values = runST $ do
  seen <- newFenwick (1 + maximum (elems values))
  let meet !total (position, value) = do
        atMost <- prefixSum seen (value + 1)
        add seen (value + 1) 1
        pure (total + position - 1 - atMost)
  foldM meet 0 (assocs values)

line :: Int -> Builder
line n = intDec n <> char7 '\n'

-- * The judge

test :: Int -> Int -> Builder
test size count = row [size, count] <> row (map (`mod` 1000) start) <> commands count later
  where
    (start, later) = splitAt size (map (`shiftR` 8) (iterate next 2024))
    next seed = (seed * 1103515245 + 12345) .&. 0x7fffffff
    row values = foldMap (\n -> intDec n <> char7 ' ') values <> char7 '\n'
    place seed = 1 + seed `mod` size
    commands left (kind : a : b : rest)
      | left > 0 && even kind = row [1, place a, b `mod` 100] <> commands (left - 1) rest
      | left > 0 = row (2 : sort [place a, place b]) <> commands (left - 1) rest
    commands _ _ = mempty

main :: IO ()
main = do
  size <- last . (20000 :) . map read <$> getArgs
  let input = Lazy.toStrict (toLazyByteString (test size (size + size `div` 2)))
      output = toLazyByteString (solve input)
      checksum = Lazy.foldl' (\hash c -> (hash * 31 + ord c) `mod` 1000000007) 0 output
  putStrLn (show (Strict.length input) ++ " bytes in, " ++ show (Lazy.length output) ++ " out")
  mapM_ Lazy.putStrLn (take 3 (Lazy.lines output))
  putStrLn ("inversions: " ++ Lazy.unpack (last (Lazy.lines output)))
  putStrLn ("checksum: " ++ show checksum)
