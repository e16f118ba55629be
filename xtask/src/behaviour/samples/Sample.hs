{-# LANGUAGE DefaultSignatures #-}

-- | Making up values from a seed, and writing down what a function does with them.
module Sample where

import Control.Monad
import Data.Bits
import Data.List (intercalate)
import Data.Typeable (Typeable, cast)

data Definedness = Total | Partial
  deriving (Eq)

data Setting = Setting
  {definedness :: Definedness, vocabulary :: [String], size :: Int, world :: [Object]}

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

asks :: (Setting -> a) -> Gen a
asks field = Gen (\setting _ -> field setting)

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
  count <- asks size >>= below . (+ 1)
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

  -- | Whether it acts, or is something that only the world has. It ignores the value.
  needsWorld :: a -> Bool
  needsWorld _ = False

labelled :: Sample a => String -> a -> Gen String
labelled name = fmap (\text -> "(" ++ name ++ " " ++ text ++ ")") . observe

instance Sample a => Sample [a] where
  sample = samples
  observe = observeAll

instance Sample Char where
  sample = head . (++ "c") <$> fragment
  -- In a world, a string may be taken for a path, so it must be one that is known to be harmless.
  samples = do
    objects <- asks world
    if null objects then concat <$> several fragment else fragment
  observeAll = pure . show

fragment :: Gen String
fragment = asks vocabulary >>= pick . map pure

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
  needsWorld _ = needsWorld @a undefined || needsWorld @b undefined

-- * Calls

-- | What the episodes of a function that acts are given.
data World = Memory | Files
  deriving (Eq)

data Call = Call {name :: String, pieces :: [String], needs :: Maybe World, invoke :: Gen [String]}

-- | Takes the function's name, and the pieces of its strings.
callOf :: Sample a => String -> String -> World -> a -> Call
callOf label text given function =
  Call label (map (map unescape) (words text)) needed (conclude function)
  where
    needed = given <$ guard (needsWorld function)
    unescape c = maybe c id (lookup c (zip "_~" " \n"))

-- * The world

data Object = forall a. (Typeable a, Sample a) => Object a

-- | One of the world's objects.
shared :: Typeable a => Gen a
shared = do
  objects <- asks world
  pick [pure x | Object object <- objects, Just x <- [cast object]]
