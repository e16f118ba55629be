class Show a => Shape a where
  area :: a -> Double
  describe :: a -> String
  describe s = show s ++ " covers " ++ show (area s)

newtype Square = Square Double

instance Show Square where
  show _ = "a square"

instance Shape Square where
  area (Square side) = side * side

instance Shape a => Shape [a] where
  area shapes = sum (map area shapes)

twice :: Shape a => a -> String
twice s = describe [s, s]

main :: IO ()
main = putStrLn (twice (Square 3))
