//! What a database says of one installed library.

use std::path::PathBuf;

use dicta_base::{ModuleName, Package};

use crate::Version;

/// The main library of a package, or one of its sub-libraries.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unit {
    pub id: Package,
    /// That of the package, which its sub-libraries share.
    pub name: String,
    pub version: Version,
    pub sub_library: Option<String>,
    /// Changes whenever any of its interfaces does.
    pub abi: String,
    pub dependencies: Vec<Package>,
    pub import_folders: Vec<PathBuf>,
    pub include_folders: Vec<PathBuf>,
    pub modules: Vec<UnitModule>,
    /// Whether its modules can be imported when no flag mentions it.
    pub is_exposed: bool,
    /// For Safe Haskell's `-fpackage-trust`.
    pub is_trusted: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnitModule {
    pub name: Box<str>,
    pub visibility: Visibility,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visibility {
    Exposed,
    /// It is another name for this module of a dependency.
    Reexported(ModuleName),
    Hidden,
}

impl Unit {
    pub fn module(&self, name: &str) -> Option<&UnitModule> {
        self.modules.iter().find(|module| *module.name == *name)
    }

    /// The module that `module`, which is one of this unit's, stands for.
    pub fn original(&self, module: &UnitModule) -> ModuleName {
        match module.visibility {
            Visibility::Reexported(original) => original,
            _ => ModuleName::library(&module.name).in_package(self.id),
        }
    }

    /// As `build-depends` names it: `vector`, or `vector:benchmarks-O2`.
    pub fn dependency_name(&self) -> String {
        match &self.sub_library {
            Some(library) => format!("{}:{library}", self.name),
            None => self.name.clone(),
        }
    }
}
