//! The installations, copied into memory.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use dicta_base::{ModuleName, Name, Namespace, Package, Symbol};
use dicta_ghc::{Error, Installation, Interfaces, PackageFlags, Packages};
use dicta_host::{FileKind, Host, Memory, Native};

pub(crate) const SERIES: [&str; 2] = ["9.6", "9.10"];
pub(crate) const LIBRARY_FOLDER: &str = "/ghc/lib";

/// Each file with the path that it has in memory.
pub(crate) fn files(series: &str) -> Vec<(PathBuf, Vec<u8>)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/fixtures")
        .join(series);
    let mut files = Vec::new();
    let mut folders = vec![PathBuf::new()];
    while let Some(folder) = folders.pop() {
        for entry in Native.list(&root.join(&folder)).unwrap() {
            let path = folder.join(entry.name);
            if entry.kind == FileKind::Folder {
                folders.push(path);
            } else {
                let bytes = Native.read(&root.join(&path)).unwrap();
                files.push((Path::new(LIBRARY_FOLDER).join(path), bytes));
            }
        }
    }
    files
}

pub(crate) fn host(series: &str) -> Memory {
    host_with(files(series))
}

pub(crate) fn host_with(files: Vec<(PathBuf, Vec<u8>)>) -> Memory {
    let mut host = Memory::default();
    for (path, bytes) in files {
        host = host.with_file(path, bytes);
    }
    host
}

pub(crate) fn packages(host: &Memory, flags: &PackageFlags) -> Result<Arc<Packages>, Error> {
    let installation = Installation::at(host, LIBRARY_FOLDER.as_ref())?;
    Packages::load(host, installation, flags).map(Arc::new)
}

pub(crate) fn open(host: Memory) -> Result<Interfaces, Error> {
    let packages = packages(&host, &PackageFlags::default())?;
    Interfaces::new(Arc::new(host), packages)
}

/// Runs a test with each version of GHC, and demands that no file was found at fault.
pub(crate) fn with_each_ghc(test: impl Fn(&Interfaces)) {
    for series in SERIES {
        let interfaces = open(host(series)).unwrap();
        test(&interfaces);
        assert_eq!(interfaces.faults(), [], "with GHC {series}");
    }
}

pub(crate) fn module(unit: &str, name: &str) -> ModuleName {
    ModuleName::library(name).in_package(Package::new(unit))
}

pub(crate) fn shapes() -> ModuleName {
    module("shapes-1.0", "Shapes")
}

pub(crate) fn value(text: &str) -> Name {
    Name::new(shapes(), Namespace::Value, Symbol::new(text))
}

pub(crate) fn constructor(text: &str) -> Name {
    Name::new(shapes(), Namespace::Constructor, Symbol::new(text))
}

pub(crate) fn ty(text: &str) -> Name {
    Name::new(shapes(), Namespace::Type, Symbol::new(text))
}
