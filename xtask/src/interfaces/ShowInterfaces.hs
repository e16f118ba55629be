-- | Prints many files as `ghc --show-iface` does, since GHC takes longer to start than to show one.
-- The arguments are GHC's library folder, flags and files. A line with a form feed ends each.
module Main (main) where

import Control.Monad (forM_)
import Control.Monad.IO.Class (liftIO)
import GHC
import GHC.Driver.Env (hsc_NC, hsc_units)
import GHC.Driver.Session (targetProfile)
import GHC.Iface.Binary (CheckHiWay (IgnoreHiWay), TraceBinIFace (QuietBinIFace), readBinIface)
import GHC.Iface.Load (pprModIface)
import GHC.Iface.Syntax (IfaceDecl (..))
import GHC.Types.Error (MessageClass (MCDump))
import GHC.Utils.Logger (logMsg)
import GHC.Utils.Outputable (defaultDumpStyle, withPprStyle)
import System.Environment (getArgs)

main :: IO ()
main = do
  libraryFolder : arguments <- getArgs
  runGhc (Just libraryFolder) $ do
    defaults <- getSessionDynFlags
    defaultLogger <- getLogger
    (flags, files, _) <- parseDynamicFlags defaultLogger defaults (map noLoc arguments)
    setSessionDynFlags flags
    logger <- getLogger
    session <- getSession
    let readInterface = readBinIface (targetProfile flags) (hsc_NC session) IgnoreHiWay QuietBinIFace
        listing = withPprStyle defaultDumpStyle . pprModIface (hsc_units session) . abridged
    liftIO . forM_ files $ \file -> do
      interface <- readInterface (unLoc file)
      logMsg logger MCDump noSrcSpan (listing interface)
      putStrLn "\f"

-- | Without what dicta never reads, which would take most of the time to print.
abridged :: ModIface -> ModIface
abridged interface =
  interface
    { mi_decls = map (fmap withoutUnfolding) (mi_decls interface)
    , mi_rules = [], mi_usages = [], mi_docs = Nothing
    }
  where
    withoutUnfolding value@IfaceId {} = value {ifIdInfo = []}
    withoutUnfolding other = other
