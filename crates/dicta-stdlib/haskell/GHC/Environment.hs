-- | The program's arguments, of which dicta's runtime takes none.
module GHC.Environment (getFullArgs) where

import System.Environment (getArgs)

getFullArgs :: IO [String]
getFullArgs = getArgs
