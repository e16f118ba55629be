//! Builds against an installed GHC, for which the fixtures of `dicta-ghc` stand.

use std::fs;
use std::path::{Path, PathBuf};

use dicta_driver::{Build, Config, LibraryChoice, Session};
use dicta_source::Verdict;

use crate::project::{Project, accepted, library, modules_checked, rendered};

const DATABASE: &str = "ghc/package.conf.d/package.cache";

const KIT: &str = "\
name: kit
version: 1
library
  exposed-modules: Kit, Lexer, Use
  build-depends: ghc-prim, shapes == 1.0
  default-extensions: NoImplicitPrelude, TemplateHaskell
executable tool
  main-is: Tool.hs
  other-modules: Level, Options, Settings
  build-depends: ghc-prim
  default-extensions: NoImplicitPrelude, TemplateHaskell
";

const SOURCES: &str = "
    module Kit where
    import Shapes
    data Part = Part
    makeArea ''Part
    module Use where
    import Kit
    import Lexer
    import Shapes
    total = (area Part, spliced, Token)
    module Level where
    data Level = Low | High
    module Options where
    import Level
    makeOptions ''Level
    module Settings where
    import Level
    import Options
    quiet = Options { level = Low }
    module Tool where
    import Settings
";

fn fixture(path: &str) -> PathBuf {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("../dicta-ghc/tests/fixtures/9.10");
    fixtures.join(path)
}

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let target = to.join(entry.file_name());
        if entry.path().is_dir() {
            copy(&entry.path(), &target);
        } else {
            fs::copy(entry.path(), target).unwrap();
        }
    }
}

/// With an installation of its own.
fn project(modules: &str) -> Project {
    let project = Project::new(modules);
    copy(&fixture(""), &project.scratch("ghc"));
    project
}

fn session(project: &Project, mut config: Config) -> Session {
    config.ghc = Some(project.scratch("ghc"));
    config.library = LibraryChoice::Auto;
    Session::new(config, library())
}

fn check(session: &mut Session, path: &str) -> Build {
    session.check(&[path.into()], &|_| ()).unwrap()
}

fn kit() -> Project {
    let project = project(SOURCES);
    project.write("kit.cabal", KIT);
    project.write("Lexer.x", "");
    project
}

/// Leaves what `cabal build` would.
fn build_with_cabal(project: &Project) {
    let unit = |id: &str, component: &str, folder: &str| {
        serde_json::json!({
            "id": id, "pkg-name": "kit", "style": "local", "component-name": component,
            "dist-dir": project.path(folder),
        })
    };
    let units = [
        unit("kit-1-inplace", "lib", "dist-newstyle/lib"),
        unit("kit-1-inplace-tool", "exe:tool", "dist-newstyle/tool"),
    ];
    let plan = serde_json::json!({ "compiler-id": "ghc-9.10.3", "install-plan": units });
    project.write("dist-newstyle/cache/plan.json", plan.to_string());
    project.write(
        "dist-newstyle/lib/build/Lexer.hs",
        "module Lexer where\ndata Token = Token",
    );
    copy(
        &fixture("kit-1-inplace"),
        &project.path("dist-newstyle/lib/build"),
    );
    copy(
        &fixture("main"),
        &project.path("dist-newstyle/tool/build/tool/tool-tmp"),
    );
}

/// The files that have errors, as opposed to what is unsupported.
fn rejected(build: &Build) -> Vec<&str> {
    let reports = build.reports.iter();
    let errors = reports.filter(|report| report.verdict == Verdict::Rejected);
    errors.map(|report| report.location.file.name()).collect()
}

#[test]
fn importers_are_checked_against_what_cabal_built() {
    let project = kit();
    build_with_cabal(&project);
    let mut session = session(&project, project.config());
    let build = check(&mut session, "kit.cabal");
    assert_eq!(build.verdict(), Verdict::Unsupported);
    assert_eq!(build.reports.len(), 2, "{}", rendered(&build));

    project.replace("Use.hs", "area Part", "area Token");
    project.replace("Settings.hs", "= Low", "= Options");
    session.forget_files();
    let build = check(&mut session, "kit.cabal");
    assert_eq!(
        rejected(&build),
        ["Settings.hs", "Use.hs"],
        "{}",
        rendered(&build)
    );
}

#[test]
fn a_session_notices_that_cabal_has_built() {
    let project = kit();
    project.replace("Settings.hs", "= Low", "= Options");
    let mut session = session(&project, project.config());
    let build = check(&mut session, "kit.cabal");
    assert!(rendered(&build).contains("`Lexer.x`, which needs alex"));
    assert_eq!(rejected(&build), [""; 0]);

    build_with_cabal(&project);
    assert_eq!(rejected(&check(&mut session, "kit.cabal")), ["Settings.hs"]);
}

#[test]
fn an_upgraded_package_makes_results_stale() {
    let project = project(
        "
        {-# LANGUAGE NoImplicitPrelude #-}
        module Use where
        import Plans
        size = area [Plan]
        ",
    );
    let check_afresh = || {
        accepted(check(
            &mut session(&project, project.cached_config()),
            "Use.hs",
        ))
    };
    assert_eq!(modules_checked(&check_afresh()), ["Use"]);
    assert_eq!(modules_checked(&check_afresh()), [""; 0]);
    let mut lasting = session(&project, project.config());
    accepted(check(&mut lasting, "Use.hs"));

    // The hash of `shapes-1.0` is the word `first`.
    let mut database = fs::read(project.scratch(DATABASE)).unwrap();
    let hash = database.windows(5).position(|it| it == b"first").unwrap();
    database[hash..hash + 5].copy_from_slice(b"later");
    database.push(0);
    fs::write(project.scratch(DATABASE), database).unwrap();

    assert_eq!(modules_checked(&check_afresh()), ["Use"]);
    assert!(lasting.path_changed(&project.scratch(DATABASE)));
    assert_eq!(modules_checked(&check(&mut lasting, "Use.hs")), ["Use"]);
}
