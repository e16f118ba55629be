//! Several packages, and cabal's plan for them.

use std::path::Path;

use dicta_cabal::{Project, Provider};
use dicta_host::Memory;

use crate::{configure, installed, providers};

const CORE: &str = "name: core\nversion: 1\nflag loud\n default: False\n\
    library\n build-depends: text\n if flag(loud)\n  ghc-options: -Wall\ntest-suite t\n main-is: T.hs";
const APP: &str = "name: app\nversion: 1\nexecutable app\n main-is: Main.hs\n build-depends: core";

fn project(settings: &str) -> Memory {
    Memory::default()
        .with_file(
            "cabal.project",
            format!("packages: libs/*/*.cabal\n  {{app}}/\n{settings}"),
        )
        .with_file("libs/core/core.cabal", CORE)
        .with_file("app/app.cabal", APP)
}

#[test]
fn a_package_comes_with_the_project_that_lists_it() {
    let host = project("");
    let file = Project::find(&host, "app/src".as_ref()).unwrap().unwrap();
    assert_eq!(file, Path::new("app/app.cabal"));
    let components = configure(&host, "app/app.cabal", "").unwrap();
    let targets: Vec<bool> = components
        .iter()
        .map(|component| component.is_target)
        .collect();
    assert_eq!(targets, [false, false, true]);
    assert_eq!(providers(&components[2]), [Provider::Local(0)]);
    assert_eq!(components[0].source_folders, [Path::new("libs/core")]);
}

#[test]
fn the_project_sets_flags_and_turns_tests_on() {
    for settings in [
        "package core\n flags: +loud\n tests: True",
        "constraints: core +loud\ntests: true",
        "program-options\n ghc-options: -Wall\npackage *\n tests: True",
    ] {
        let components = configure(&project(settings), "cabal.project", "").unwrap();
        assert!(components[0].ghc_flags.contains(&"-Wall".to_owned()));
        assert!(components[1].is_default);
    }
    assert!(!configure(&project(""), "cabal.project", "").unwrap()[1].is_default);
}

#[test]
fn a_plan_for_this_compiler_is_followed() {
    let library_under = |compiler: &str| {
        let plan = format!(
            r#"{{"compiler-id": "{compiler}", "install-plan": [
                {{"id": "text-1.2.5", "pkg-name": "text"}},
                {{"id": "core-1-inplace", "pkg-name": "core", "style": "local",
                  "component-name": "lib", "flags": {{"loud": true}}}}]}}"#
        );
        let host = project("").with_file("dist-newstyle/cache/plan.json", plan);
        let library = configure(&host, "cabal.project", "").unwrap().remove(0);
        (providers(&library), library.ghc_flags.len())
    };
    assert_eq!(
        library_under("ghc-9.10.3"),
        (vec![installed("text-1.2.5")], 2)
    );
    assert_eq!(
        library_under("ghc-9.6.6"),
        (vec![installed("text-2.1.1")], 1)
    );
}

#[test]
fn a_missing_package_stops_the_project_but_not_its_other_packages() {
    let host = project("packages: gone");
    let error = configure(&host, "cabal.project", "").unwrap_err();
    assert_eq!(
        error.to_string(),
        "cabal.project:3: there is no package at `gone`"
    );
    assert_eq!(
        configure(&host, "libs/core/core.cabal", "").unwrap().len(),
        2
    );
}
