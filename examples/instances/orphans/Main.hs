-- | An orphan instance is visible only through the imports. Without the second one here, there is no @Render Bool@.
module Main where

import Render
import Switch ()

main :: IO ()
main = putStrLn (render True)
