import System.Environment (getArgs)

class Describe a where
  describe :: a -> String

instance Describe Bool where
  describe True = "yes"
  describe False = "no"

instance Describe a => Describe [a] where
  describe items = "[" ++ unwords (map describe items) ++ "]"

instance (Describe a, Describe b) => Describe (a, b) where
  describe (first, second) = describe first ++ " and " ++ describe second

announce :: Describe a => a -> String
announce thing = "It is " ++ describe thing ++ "."

isPalindrome :: String -> Bool
isPalindrome word = word == reverse word

main :: IO ()
main = do
  arguments <- getArgs
  putStrLn (announce (map isPalindrome arguments))
