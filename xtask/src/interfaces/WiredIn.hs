{-# LANGUAGE CPP #-}

-- | Asks GHC's own library for what its interface files take for granted, and writes that into a
-- folder of crates/dicta-ghc/data. The arguments are GHC's library folder and that folder.
module Main (main) where

import Control.Monad (forM)
import Control.Monad.IO.Class (liftIO)
import Data.Char (ord)
import Data.Containers.ListUtils (nubOrd, nubOrdOn)
import Data.List (intercalate, isPrefixOf, sort, sortOn)
import qualified Data.Map as Map
import Data.Maybe (mapMaybe)
import GHC
import GHC.Builtin.Names (gHC_PRIM)
import GHC.Builtin.Types (cTupleTyCon, consDataCon, nilDataCon, sumTyCon, tupleTyCon)
import GHC.Builtin.Utils (knownKeyNames)
import GHC.Driver.Env (hsc_units)
import GHC.Driver.Session (targetProfile)
import GHC.Iface.Binary (TraceBinIFace (QuietBinIFace), writeBinIface)
import GHC.Iface.Syntax
import GHC.Types.Basic (Boxity (..))
import GHC.Types.Id (isImplicitId, isPrimOpId)
import GHC.Types.Name
import GHC.Types.Unique (getUnique, unpkUnique)
import GHC.Unit.Info (unitExposedModules)
import GHC.Unit.State (lookupUnit)
import GHC.Unit.Types (baseUnit, unitString)
import GHC.Utils.Fingerprint (fingerprint0)
import System.Environment (getArgs)
import Text.Printf (printf)
#if __GLASGOW_HASKELL__ >= 908
import GHC.Iface.Decl (tyThingToIfaceDecl)
#else
import GHC.Iface.Make (tyThingToIfaceDecl)
#endif

main :: IO ()
main = do
  [libraryFolder, folder] <- getArgs
  runGhc (Just libraryFolder) $ do
    _ <- getSessionDynFlags >>= setSessionDynFlags
    flags <- getSessionDynFlags
    offered <- publicNames
    Just primitives <- (>>= modInfoIface) <$> getModuleInfo gHC_PRIM
    let modules = sort (nubOrd (map nameModule (keyed ++ map fst offered) ++ map snd offered))
        numbers = Map.fromList (zip modules (map show [0 :: Int ..]))
        home name = numbers Map.! nameModule name
        table file = writeFile (folder ++ "/" ++ file) . unlines . map (intercalate "\t")
    liftIO $ do
      table "modules.tsv"
        [[unitString (moduleUnit it), moduleNameString (moduleName it)] | it <- modules]
      table "keys.tsv" (sort [[key name, spelling name, home name] | name <- keyed])
      -- The sort is stable, so namesakes stay in the order of preference.
      table "public.tsv" $
        sortOn (take 1) [[spelling name, home name, numbers Map.! by] | (name, by) <- offered]
      writeBinIface (targetProfile flags) QuietBinIFace (folder ++ "/wired.hi") $
        primitives
          { mi_decls = map ((,) fingerprint0) declarations, mi_extra_decls = Nothing, mi_insts = []
          , mi_fam_insts = [], mi_rules = [], mi_anns = [], mi_usages = [], mi_docs = Nothing
          }

-- | The names that are stored as a number. Those of the bindings behind Typeable are of no use.
keyed :: [Name]
keyed = nubOrdOn key (filter (not . isPrefixOf "$tc" . getOccString) knownKeyNames ++ families)
  where
    families = map getName (tupleTypes ++ solos) ++ map getName (concatMap tyConDataCons solos)

-- | GHC computes their numbers, so they are not among its known keys.
tupleTypes :: [TyCon]
tupleTypes =
  [tupleTyCon boxity arity | boxity <- [Boxed, Unboxed], arity <- [0 .. 64]]
    ++ map cTupleTyCon (0 : [2 .. 64])
    ++ map sumTyCon [2 .. 63]

-- | The tuples of one, which dicta treats as ordinary types.
solos :: [TyCon]
#if __GLASGOW_HASKELL__ >= 910
solos = [tupleTyCon Boxed 1, cTupleTyCon 1]
#else
solos = [tupleTyCon Boxed 1]
#endif

key :: Name -> String
key name = printf "%08x" (ord letter * 0x400000 + fromIntegral number)
  where
    (letter, number) = unpkUnique (getUnique name)

-- | A letter for the namespace, and then the name.
spelling :: Name -> String
spelling name = letter : getOccString name
  where
    letter
      | isDataConName name = 'c'
      | isTyConName name = 't'
      | otherwise = 'v'

-- | What GHC declares by itself, in whatever module.
declarations :: [IfaceDecl]
declarations = map (storable . tyThingToIfaceDecl False) (filter isDeclared things)
  where
    things = mapMaybe wiredInNameTyThing_maybe keyed
    isDeclared (AnId it) = (isPrimOpId it || not (isImplicitId it)) && not (isWrapper it)
    isDeclared (ATyCon it) = it `elem` solos || it `notElem` tupleTypes
    isDeclared _ = False
    isWrapper it = moduleNameString (moduleName (nameModule (getName it))) == "GHC.PrimopWrappers"

storable :: IfaceDecl -> IfaceDecl
storable declaration@IfaceId {} = declaration {ifIdInfo = []}
storable declaration@IfaceFamily {ifFamFlav = IfaceBuiltInSynFamTyCon} =
  declaration {ifFamFlav = IfaceAbstractClosedSynFamilyTyCon}
storable declaration = declaration

-- | Each name that base offers or that GHC mentions, with the module to import it from.
publicNames :: Ghc [(Name, Module)]
publicNames = do
  units <- hsc_units <$> getSession
  let exposed =
        map (moduleNameString . fst) (foldMap unitExposedModules (lookupUnit units baseUnit))
      rank name = ("GHC." `isPrefixOf` name, length name, name)
  offers <- forM (preferred ++ sortOn rank exposed ++ quotation) $ \name -> do
    found <- lookupModule (mkModuleName name) Nothing
    exports <- maybe [] modInfoExports <$> getModuleInfo found
    pure [(export, found) | export <- exports]
  pure (nubOrdOn fst (concat offers ++ [(name, nameModule name) | name <- internal]))
  where
    preferred =
      [ "Prelude", "Data.Kind", "Control.Monad", "Control.Applicative", "Data.Foldable"
      , "Data.Traversable", "Data.Functor", "Data.Function", "Data.List", "Data.Maybe", "Data.Char"
      , "Data.Int", "Data.Word", "Data.Bits", "Data.Monoid", "Data.Proxy", "Data.Type.Equality"
      , "Data.Coerce", "Data.Typeable", "Control.Exception", "GHC.TypeLits", "GHC.Generics"
      , "GHC.Stack", "GHC.Records", "GHC.IsList", "Data.String", "Foreign.Ptr", "Foreign.C.Types"
      ]
    internal = filter (not . isWiredInName) keyed ++ map getName [nilDataCon, consDataCon]
    quotation = ["Language.Haskell.TH.Syntax"]
