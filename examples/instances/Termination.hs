{-# LANGUAGE Haskell2010, FlexibleContexts, FlexibleInstances, MonoLocalBinds, StandaloneDeriving #-}
{-# LANGUAGE UndecidableInstances #-}

-- | Instances whose contexts do not shrink (rules T1, T5 and L9). Each is refused without UndecidableInstances.
module Main where

-- A name for several classes. No instance of those leads back to it, so @--termination=cycles@ accepts it as it is.
class (Ord a, Show a) => Key a
instance (Ord a, Show a) => Key a

largest :: Key a => [a] -> String
largest = show . maximum

newtype Fix f = In (f (Fix f))

-- @Show (Fix Maybe)@ needs @Show (Maybe (Fix Maybe))@, which needs @Show (Fix Maybe)@ again.
-- The goal is recognised, and the dictionary refers to itself.
deriving instance Show (f (Fix f)) => Show (Fix f)

main :: IO ()
main = do
  putStrLn (largest "dictionary")
  print (In (Just (In Nothing)))
