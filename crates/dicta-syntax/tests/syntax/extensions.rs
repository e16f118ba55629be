//! Syntax that needs an extension is refused without it. What dicta lacks is never called wrong.

use dicta_source::{Edit, Extension, Severity};

use crate::parsed;

fn in_haskell98(extensions: &str, source: &str) -> String {
    let base = "Haskell98, NoDatatypeContexts, ForeignFunctionInterface";
    format!("{{-# LANGUAGE {base}, {extensions} #-}}\n{source}")
}

#[test]
fn each_gate_names_the_extension_that_opens_it() {
    use Extension::*;
    for (extension, source) in [
        (BangPatterns, "f !x = x"),
        (BlockArguments, "x = f do a"),
        (DataKinds, "type T = '[A, B]"),
        (DatatypeContexts, "data Eq a => T a = T"),
        (DefaultSignatures, "class C a where default m :: a"),
        (DerivingStrategies, "data T = T deriving stock Eq"),
        (DerivingVia, "data T = T deriving Eq via U"),
        (DoAndIfThenElse, "x = do if a; then b; else c"),
        (EmptyCase, "x = case a of {}"),
        (EmptyDataDecls, "data T"),
        (ExplicitForAll, "f :: forall a. a"),
        (ExplicitNamespaces, "import M (type (+))"),
        (GADTSyntax, "data T where A :: T"),
        (ImportQualifiedPost, "import M qualified"),
        (InstanceSigs, "instance C T where m :: T"),
        (KindSignatures, "data T (a :: *) = T"),
        (LambdaCase, "f = \\case a -> a"),
        (MultiWayIf, "x = if | a -> b"),
        (NamedFieldPuns, "f C { a } = a"),
        (NumericUnderscores, "x = 1_000"),
        (RecordWildCards, "f C {..} = a"),
        (ScopedTypeVariables, "f (a :: T) = a"),
        (StandaloneDeriving, "deriving instance Eq T"),
        (StandaloneKindSignatures, "type T :: *"),
        (TupleSections, "x = (a,)"),
        (TypeApplications, "x = f @T"),
        (TypeFamilies, "type family F a"),
        (TypeFamilies, "data instance D T = A"),
        (TypeOperators, "f :: a `T` b"),
        (TypeOperators, "data a + b = a :+ b"),
        (CApiFFI, "foreign import capi f :: T"),
        (ExplicitNamespaces, "infixl 1 type +"),
        (
            ExplicitNamespaces,
            "{-# WARNING in \"x-a\" data T \"why\" #-}",
        ),
        (PackageImports, "import \"base\" M"),
        (ParallelListComp, "x = [a | b | c]"),
        (PatternSynonyms, "module M (T(.., P)) where"),
        (QualifiedDo, "x = M.do a"),
        (RoleAnnotations, "type role T nominal"),
        (TemplateHaskellQuotes, "x = 'f"),
        (Trustworthy, "import safe M"),
        (TypeAbstractions, "data T @k = A"),
        (TypeAbstractions, "f @a = \\x -> x"),
        (TypeAbstractions, "f (A @a x) = x"),
        (ImplicitParams, "x = let ?a = b in c"),
        (PatternSynonyms, "pattern P <- 1"),
        (RecursiveDo, "x = mdo a <- b; a"),
        (StrictData, "data T = A ~B"),
        (TemplateHaskellQuotes, "x = [| a |]"),
        (TypeData, "type data T = A"),
        (ViewPatterns, "f (g -> a) = a"),
    ] {
        let refused = parsed(&in_haskell98("NoCPP", source)).diagnostics;
        let fixes: Vec<_> = refused
            .iter()
            .flat_map(|error| &error.fixes)
            .flat_map(|fix| &fix.edits)
            .collect();
        assert_eq!(
            (refused.len(), fixes),
            (1, vec![&Edit::Enable(extension)]),
            "{source}"
        );
        assert_eq!(
            parsed(&in_haskell98(extension.name(), source)).diagnostics,
            [],
            "{source}"
        );
    }
}

#[test]
fn nondecreasing_indentation_lets_a_block_stay_level() {
    let source = "x = do\n  a $ do\n  b";
    assert_eq!(
        parsed(&in_haskell98("NondecreasingIndentation", source)).diagnostics,
        []
    );
    assert_eq!(
        parsed(&in_haskell98("NoNondecreasingIndentation", source))
            .diagnostics
            .len(),
        1
    );
}

#[test]
fn a_missing_feature_is_unsupported_only_where_it_is_used() {
    let severities = |text: &str| {
        parsed(text)
            .diagnostics
            .iter()
            .map(|error| error.severity)
            .collect::<Vec<_>>()
    };
    for (extension, source) in [
        ("Arrows", "f = proc x -> g -< x"),
        ("LinearTypes", "f :: a %1 -> )"),
        ("QuasiQuotes", "x = [M.sql| ) |]"),
        ("RequiredTypeArguments", "x = f (type T)"),
        ("TemplateHaskell", "x = [| a |] $(do)"),
        ("TemplateHaskell", "derive name"),
        ("TransformListComp", "x = [a | b, then f]"),
    ] {
        assert_eq!(
            severities(&in_haskell98(extension, source)),
            [Severity::Unsupported],
            "{source}"
        );
        assert_eq!(
            severities(&in_haskell98(extension, "x = f $ a")),
            [],
            "{extension}"
        );
        assert_eq!(
            severities(source).last(),
            Some(&Severity::Error),
            "{source}"
        );
    }
}
