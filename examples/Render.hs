class Render a where
  render :: a -> String

instance Render Char where render c = show [c]
instance Render a => Render [a] where render xs = "[" ++ unwords (map render xs) ++ "]"
instance {-# OVERLAPPING #-} Render [Char] where render = show

main :: IO ()
main = putStrLn (render ["one", "two"])
