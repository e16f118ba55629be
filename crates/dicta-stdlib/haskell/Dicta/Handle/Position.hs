-- | A place in a file, to which a handle can return.
module Dicta.Handle.Position where

import Dicta.IOError (Handle)

type HandlePosition = Integer

data HandlePosn = HandlePosn Handle HandlePosition
  deriving (Eq)

instance Show HandlePosn where
  show (HandlePosn handle position) = show handle ++ " at position " ++ show position
