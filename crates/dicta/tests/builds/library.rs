//! The embedded library is whole.

use std::path::Path;

use dicta_base::known;
use dicta_driver::{Config, Demand, Session, compile_library};
use dicta_iface::Fingerprint;
use dicta_source::Colour;
use dicta_types::builtin;

use crate::project::{build, library, modules_checked, rendered};

#[test]
fn every_module_lints_without_a_warning_is_embedded_and_passes_the_audit() {
    let mut config = Config::default();
    config.folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../dicta-stdlib/haskell");
    config.demand = Demand::LintedCore;
    let mut session = Session::for_library(config, Fingerprint::default());
    let build = build(&mut session);
    assert!(build.reports.is_empty(), "{}", rendered(&build));
    assert_eq!(
        library().module_names().collect::<Vec<_>>(),
        modules_checked(&build)
    );
    let findings = dicta_explain::audit(session.snapshot());
    assert_eq!(
        findings
            .iter()
            .map(|finding| finding.render(Colour::Plain))
            .collect::<String>(),
        ""
    );
}

#[test]
fn one_faulty_module_leaves_no_library() {
    let folder = tempfile::tempdir().unwrap();
    let compile = |declaration: &str| {
        let source =
            format!("{{-# LANGUAGE NoImplicitPrelude #-}}\nmodule Part where\n{declaration}\n");
        std::fs::write(folder.path().join("Part.hs"), source).unwrap();
        let mut config = Config::default();
        config.folder = folder.path().into();
        compile_library(config, &[".".into()], Fingerprint::default())
            .unwrap()
            .0
    };
    assert!(compile("same x = x").is_some());
    assert!(compile("same x = y").is_none());
}

#[test]
fn every_name_that_the_compiler_mentions_is_defined() {
    let library = library();
    let mut missing = known().all();
    missing.retain(|&name| match name.module() == known().builtin {
        true => builtin::entity(name).is_none(),
        false => library
            .interface(name.module())
            .and_then(|interface| interface.entity(name))
            .is_none(),
    });
    assert_eq!(missing, []);
}
