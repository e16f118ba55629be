{-# LANGUAGE Haskell2010, FlexibleInstances, MultiParamTypeClasses #-}

-- | What an instance head may look like (rules H3 to H5). Remove an extension to see which instances need it.
module Main where

class Describe a where
  describe :: a -> String

-- Haskell 2010 allows only this form: a constructor applied to distinct variables.
instance Describe a => Describe (Maybe a) where
  describe = maybe "nothing" (("just " ++) . describe)

-- FlexibleInstances allows a synonym for a nested type, and a repeated variable.
instance Describe String where
  describe text = "a word of " ++ show (length text) ++ " letters"

instance Describe a => Describe (a, a) where
  describe (first, second) = describe first ++ " and " ++ describe second

newtype Metres = Metres Double deriving Show
newtype Feet = Feet Double deriving Show

-- MultiParamTypeClasses allows a relation between types.
class Convert from to where
  convert :: from -> to

instance Convert Feet Metres where
  convert (Feet feet) = Metres (feet * 0.3048)

main :: IO ()
main = do
  putStrLn (describe (Just "fathom", Nothing :: Maybe String))
  print (convert (Feet 1000) :: Metres)
