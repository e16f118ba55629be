{-# LANGUAGE DefaultSignatures #-}

-- | Making up values from a seed, and writing down what a function does with them.
module Sample
  ( Gen, Sample (..), Definedness (..), check, below, pick, several, smaller, whenLarge, labelled
  ) where

import Control.Exception
import Control.Monad
import Data.Bits
import Data.List (intercalate)
import System.IO (hFlush, stdout)

data Definedness = Total | Partial
  deriving (Eq)

data Setting = Setting {definedness :: Definedness, vocabulary :: [String], size :: Int}

-- | Each step gets a seed of its own, so a value can be made lazily.
newtype Gen a = Gen {generate :: Setting -> Word -> a}
  deriving (Functor)

instance Applicative Gen where
  pure x = Gen (\_ _ -> x)
  (<*>) = ap

instance Monad Gen where
  Gen first >>= next = Gen $ \setting seed ->
    generate (next (first setting (stir seed 1))) setting (stir seed 2)

stir :: Word -> Int -> Word
stir seed n = let x = (seed + fromIntegral n) * 0x9e3779b97f4a7c15 + 1 in x `xor` shiftR x 29

below :: Int -> Gen Int
below limit = Gen (\_ seed -> fromIntegral (stir seed 0 `shiftR` 8) `mod` limit)

pick :: [Gen a] -> Gen a
pick options = below (length options) >>= (options !!)

smaller :: Gen a -> Gen a
smaller (Gen make) = Gen (\setting -> make setting {size = size setting `div` 2})

-- | The first options, and the second too while there is room for recursion.
whenLarge :: [Gen a] -> [Gen a] -> Gen a
whenLarge leaves branches = Gen $ \setting ->
  let options = if size setting > 0 then take 1 leaves ++ map smaller branches else leaves
   in generate (pick options) setting

several :: Gen a -> Gen [a]
several item = do
  count <- Gen (\setting -> generate (below (size setting + 1)) setting)
  liftA2 (++) (replicateM count (smaller item)) (perhapsUndefined (pure []))

perhapsUndefined :: Gen a -> Gen a
perhapsUndefined (Gen make) = Gen $ \setting seed ->
  if definedness setting == Partial && generate (below 6) setting (stir seed 3) == 0
    then errorWithoutStackTrace "undefined"
    else make setting seed

class Sample a where
  sample :: Gen a

  -- | Takes samples for the arguments of any function within.
  observe :: a -> Gen String
  default observe :: Show a => a -> Gen String
  observe x = pure (showsPrec 11 x "")

  samples :: Gen [a]
  samples = several sample

  observeAll :: [a] -> Gen String
  observeAll = fmap (\parts -> "[" ++ intercalate "," parts ++ "]") . mapM observe

  -- | A result to go with arguments that have been written down already.
  conclude :: a -> Gen [String]
  conclude = fmap (\text -> ["= " ++ text]) . observe

labelled :: Sample a => String -> a -> Gen String
labelled name = fmap (\text -> "(" ++ name ++ " " ++ text ++ ")") . observe

instance Sample a => Sample [a] where
  sample = samples
  observe = observeAll

instance Sample Char where
  sample = head <$> fragment
  samples = concat <$> several fragment
  observeAll = pure . show

fragment :: Gen String
fragment = join (Gen (\setting _ -> pick (map pure (vocabulary setting))))

-- | A made-up function looks at all of its argument, or at none of it.
instance (Sample a, Sample b) => Sample (a -> b) where
  sample = Gen $ \setting seed argument ->
    let seen = generate (observe argument) setting {definedness = Total} 0
        isConstant = definedness setting == Partial && even (stir seed 4 `shiftR` 8)
        varied = if isConstant then seed else foldl' stir seed (map fromEnum (take 60 seen))
     in generate (smaller sample) setting varied
  observe = fmap (\parts -> "{" ++ unwords parts ++ "}") . conclude
  conclude f = do
    argument <- perhapsUndefined sample
    liftA2 (:) (take 80 <$> observe argument) (conclude (f argument))

-- | Prints a line for each call. Takes the function's name, and the pieces of its strings.
check :: Sample a => String -> String -> a -> Definedness -> Int -> IO ()
check name pieces function wanted count =
  forM_ [1 .. count] $ \number -> do
    let setting = Setting wanted (map (map unescape) (words pieces)) (2 + number `mod` 11)
    parts <- mapM (asFarAsDefined 400) (generate (conclude function) setting (stir 0 number))
    putStrLn (unwords (name : parts))
    hFlush stdout
  where
    unescape c = maybe c id (lookup c (zip "_~" " \n"))

-- | The start of a text, which ends with the first line of any error that it meets.
asFarAsDefined :: Int -> String -> IO String
asFarAsDefined 0 _ = pure "..."
asFarAsDefined limit text = try (evaluate (forceFirst text)) >>= \outcome -> case outcome of
  Left (problem :: SomeException) -> pure ("<" ++ takeWhile (/= '\n') (show problem) ++ ">")
  Right [] -> pure ""
  Right (c : rest) -> ((if c == '\n' then '~' else c) :) <$> asFarAsDefined (limit - 1) rest
  where
    forceFirst string = foldr seq string (take 1 string)
