//! One `.cabal` file.

use std::path::Path;

use dicta_cabal::{Provider, Renaming};

use crate::{installed, package, providers};

pub(crate) const VARIED: &str = r#"
Flag Fast
  Default: False
  Manual:  True
common shared
  default-language: GHC2021
  Build-Depends:
    -- A comment between items.
    , base ^>= { 4.19, 4.20 }
Library
  import: shared
  HS-Source-Dirs: ./src, "more src"
  exposed-modules: A, A.B
                   C
  reexported-modules: mtl:Control.Monad.State as State, Data.List
  if flag(fast)
    ghc-options: -O2
  elif os(Linux) && !impl(ghc < 9.4) { cpp-options: -DMODERN="\"yes\"" } else {
    cpp-options: -DOLD
  }
executable tool
  main-is: Tool.hs
  build-depends: p, text (>= 1 && < 2), base
  mixins: base hiding (Prelude), base (Prelude as Old, Data.Char)
"#;

#[test]
fn any_case_and_layout_is_read() {
    for text in [
        VARIED.to_owned(),
        VARIED.replace('\n', "\r\n"),
        VARIED.replace("\n  ", "\n\t"),
    ] {
        let components = package(&text, "").unwrap();
        let library = &components[0];
        assert_eq!(
            library.source_folders,
            [Path::new("src"), Path::new("more src")]
        );
        assert_eq!(library.exposed_modules, ["A", "A.B", "C"]);
        assert_eq!(library.ghc_flags, ["-XGHC2021"]);
        assert_eq!(library.reexports[0].package.as_deref(), Some("mtl"));
        assert_eq!(library.reexports[1].alias, "Data.List");
        let has = |start| {
            library
                .preprocessor_flags
                .iter()
                .any(|flag| flag.starts_with(start))
        };
        assert!(has("-DMODERN") && has("-DMIN_VERSION_base(") && !has("-DOLD"));
    }
}

#[test]
fn the_user_sets_a_manual_flag() {
    assert_eq!(
        package(VARIED, "+Fast").unwrap()[0].ghc_flags,
        ["-XGHC2021", "-O2"]
    );
}

#[test]
fn dependencies_are_local_or_the_newest_in_range() {
    let tool = &package(VARIED, "").unwrap()[1];
    assert_eq!(
        providers(tool),
        [
            Provider::Local(0),
            installed("text-1.2.5"),
            installed("base-4.20.2")
        ]
    );
    assert_eq!(tool.ghc_flags, ["-XHaskell98"]);
    let [hiding, only] = &tool.dependencies[2].renamings[..] else {
        panic!("two mixins")
    };
    assert_eq!(*hiding, Renaming::Hiding(vec!["Prelude".to_owned()]));
    assert_eq!(
        (only.originals("Old"), only.originals("Prelude")),
        (vec!["Prelude"], vec![])
    );
}

#[test]
fn an_automatic_flag_turns_to_what_is_installed() {
    let text = "flag old\nlibrary\n if flag(old)\n  build-depends: mtl < 2.3, compat\n else\n  build-depends: mtl";
    assert_eq!(
        providers(&package(text, "").unwrap()[0]),
        [installed("mtl-2.3.1")]
    );
    let forced = providers(&package(text, "old").unwrap()[0]);
    assert!(matches!(
        forced[..],
        [Provider::OutOfRange(..), Provider::Missing]
    ));
}

#[test]
fn a_sub_library_goes_by_either_name_and_an_unbuildable_one_is_left_out() {
    let text = "library\n build-depends: p:core, text\nlibrary core\nlibrary text\n\
                executable x\n buildable: False";
    let components = package(text, "").unwrap();
    assert_eq!(
        providers(&components[0]),
        [Provider::Local(1), Provider::Local(2)]
    );
    assert_eq!(components.len(), 3);
}

#[test]
fn a_file_without_sections_is_read() {
    let text = "build-depends: base\nexposed-modules: A\nexecutable: x\nmain-is: X.hs";
    let components = package(text, "").unwrap();
    assert_eq!(components[1].name.to_string(), "exe:x");
    assert_eq!(providers(&components[1]), [installed("base-4.20.2")]);
}

#[test]
fn an_error_names_its_line() {
    let error = |stanzas| package(stanzas, "").unwrap_err().to_string();
    assert_eq!(
        error("library\n  build-depends:\n    base,\n    text\n    mtl"),
        "p.cabal:7: expected a comma, but found `mtl`"
    );
    assert_eq!(
        error("library\n if flag(x)"),
        "p.cabal:4: no `flag x` stanza declares this flag"
    );
    assert_eq!(error("library {\n"), "p.cabal:3: this `{` is never closed");
    assert_eq!(
        error(""),
        "p.cabal: it describes no library, program or test"
    );
}
