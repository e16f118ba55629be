-- | The generator that a whole program shares.
module Dicta.Random.Global (globalCell, initStdGen) where

import Control.Monad.IO.Class
import Data.IORef
import Dicta.Prim.System (entropy)
import Dicta.Random.Generator
import System.IO.Unsafe (unsafePerformIO)

-- | A generator that differs in each run.
initStdGen :: MonadIO m => m StdGen
initStdGen = liftIO (seededWith . fromIntegral <$> entropy)

globalCell :: IORef StdGen
globalCell = unsafePerformIO (initStdGen >>= newIORef)
{-# NOINLINE globalCell #-}
