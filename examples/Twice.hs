type Line = String

twice :: Show a => a -> Line
twice x = show [x, x]

main :: IO ()
main = putStrLn (twice True)
