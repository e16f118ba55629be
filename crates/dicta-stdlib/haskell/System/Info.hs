-- | The system that the program runs on, and the compiler whose language it is in.
module System.Info (os, arch, compilerName, compilerVersion, fullCompilerVersion) where

import Data.Version (Version, makeVersion)
import Dicta.Prim.System (processorName, systemName)

os, arch, compilerName :: String
os = case systemName of
  "macos" -> "darwin"
  "windows" -> "mingw32"
  other -> other
arch = if processorName == "x86" then "i386" else processorName
compilerName = "dicta"

-- | The version of GHC that is followed.
compilerVersion, fullCompilerVersion :: Version
compilerVersion = makeVersion [9, 10]
fullCompilerVersion = makeVersion [9, 10, 3]
