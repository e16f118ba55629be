//! Builds a tiny installation for the tests of `dicta-ghc`, from the Haskell and the package
//! descriptions in its `tests/fixtures/source`.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::Result;
use walkdir::WalkDir;

use super::{Ghc, series_folder};
use crate::project;

/// The units that have modules, each after those that it imports from. No database lists the two
/// that stand for what cabal builds in a project.
const UNITS: [&str; 7] = [
    "shapes-1.0",
    "shapes-2.0",
    "plans-1.0",
    "kit-1-inplace",
    "main",
    "template-haskell",
    "ghc-prim",
];

/// These take the place of GHC's own in the tests alone.
const STAND_INS: [&str; 2] = ["ghc-prim.conf", "template-haskell.conf"];

pub(super) fn write(ghc: &Ghc) -> Result<()> {
    let installation = ghc.installation()?;
    let folder = series_folder("tests/fixtures", &installation)?;
    fs::remove_dir_all(&folder)?;
    let source = folder.with_file_name("source");

    // The units are compiled against the real `ghc-prim`, so they are registered twice.
    let scratch = tempfile::tempdir()?;
    let for_building = scratch.path().join("package.conf.d");
    let for_tests = folder.join("package.conf.d");
    fs::create_dir_all(&for_building)?;
    fs::create_dir_all(&for_tests)?;
    for entry in fs::read_dir(&source)? {
        let file = entry?.path();
        if let Some(name) = file.file_name().filter(|_| file.is_file()) {
            let description = fs::read_to_string(&file)?;
            fs::write(for_tests.join(name), &description)?;
            if !STAND_INS.iter().any(|&it| name == it) {
                fs::write(
                    for_building.join(name),
                    description.replace(" ghc-prim", ""),
                )?;
            }
        }
    }
    let compiler = format!(
        "name: ghc\nversion: {}\nid: ghc\nkey: ghc\n",
        installation.version
    );
    fs::write(for_tests.join("ghc.conf"), compiler)?;
    for database in [&for_building, &for_tests] {
        let ghc_pkg = ghc
            .ghc
            .with_file_name(format!("ghc-pkg-{}", installation.version));
        project::output(
            Command::new(ghc_pkg)
                .arg("recache")
                .arg("--package-db")
                .arg(database),
        )?;
    }

    for unit in UNITS {
        compile(ghc, unit, &source.join(unit), scratch.path())?;
    }
    keep_what_is_read(scratch.path(), &folder)?;
    fs::write(folder.join("settings"), SETTINGS)?;
    println!("wrote {}", folder.display());
    Ok(())
}

const SETTINGS: &str = r#"[("target os", "OSLinux")
,("target arch", "ArchX86_64")
,("target word size", "8")
]
"#;

fn compile(ghc: &Ghc, unit: &str, source: &Path, scratch: &Path) -> Result<()> {
    let mut command = ghc.command();
    command.current_dir(source);
    command.args(["--make", "-O", "-XNoImplicitPrelude", "-dno-typeable-binds"]);
    command.args(["-hide-all-packages", "-this-unit-id", unit]);
    command.arg("-outputdir").arg(scratch.join(unit));
    command
        .arg("-package-db")
        .arg(scratch.join("package.conf.d"));
    if unit != "ghc-prim" {
        command.args(["-package", "ghc-prim"]);
    }
    if matches!(unit, "plans-1.0" | "kit-1-inplace") {
        command.args(["-package-id", "shapes-1.0"]);
    }
    for entry in WalkDir::new(source) {
        let file = entry?.into_path();
        if file.is_file() {
            command.arg(file.strip_prefix(source)?);
        }
    }
    project::output(&mut command).map(drop)
}

/// The interfaces and the database's cache.
fn keep_what_is_read(scratch: &Path, folder: &Path) -> Result<()> {
    for entry in fs::read_dir(folder.join("package.conf.d"))? {
        let file = entry?.path();
        if !file.ends_with("package.cache") {
            fs::remove_file(file)?;
        }
    }
    for entry in WalkDir::new(scratch) {
        let file = entry?.into_path();
        if file.extension().is_some_and(|it| it == "hi") {
            let copy = folder.join(file.strip_prefix(scratch)?);
            fs::create_dir_all(copy.parent().unwrap_or(folder))?;
            fs::copy(file, copy)?;
        }
    }
    Ok(())
}
