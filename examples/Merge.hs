module Merge where

merge :: Ord a => [a] -> [a] -> [a]
merge left@(x : xs) right@(y : ys)
  | x <= y = x : merge xs right
  | otherwise = y : merge left ys
merge left right = left ++ right
