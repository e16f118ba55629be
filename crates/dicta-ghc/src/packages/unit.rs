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
            _ => installed_module(self.id, &module.name),
        }
    }

    /// The name under which GHC keeps the files of one of this unit's modules.
    pub(crate) fn stored_name(&self, module: ModuleName) -> &str {
        let text = module.text.as_str();
        let is_it = |it: &&UnitModule| public_name(self.id, &it.name).is_some_and(|it| it == text);
        self.modules.iter().find(is_it).map_or(text, |it| &it.name)
    }

    /// As `build-depends` names it: `vector`, or `vector:benchmarks-O2`.
    pub fn dependency_name(&self) -> String {
        match &self.sub_library {
            Some(library) => format!("{}:{library}", self.name),
            None => self.name.clone(),
        }
    }
}

/// The identity of the module that GHC calls `name`.
pub(crate) fn installed_module(unit: Package, name: &str) -> ModuleName {
    let public = public_name(unit, name);
    ModuleName::library(public.as_deref().unwrap_or(name)).in_package(unit)
}

/// Since 9.10, `base` is a facade: its `Data.Foldable` is defined by `GHC.Internal.Data.Foldable`,
/// and its `GHC.Show` by `GHC.Internal.Show`. Nobody imports those, so no message should show them.
/// They go by the names of their facades, and their unit keeps them apart from those.
fn public_name(unit: Package, name: &str) -> Option<String> {
    const HIERARCHIES: [&str; 9] = [
        "Control", "Data", "Debug", "Foreign", "Numeric", "System", "Text", "Type", "Unsafe",
    ];
    let rest = name.strip_prefix("GHC.Internal.")?;
    if !unit.as_str().starts_with("ghc-internal") {
        return None;
    }
    let has_hierarchy = HIERARCHIES.contains(&rest.split('.').next()?);
    Some(if has_hierarchy {
        rest.to_owned()
    } else {
        format!("GHC.{rest}")
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn internal_modules_go_by_the_names_of_their_facades() {
        let shown = |unit, name| installed_module(Package::new(unit), name).to_string();
        assert_eq!(
            shown("ghc-internal-9", "GHC.Internal.Data.Foldable"),
            "Data.Foldable"
        );
        assert_eq!(
            shown("ghc-internal-9", "GHC.Internal.TypeLits"),
            "GHC.TypeLits"
        );
        assert_eq!(shown("other-1", "GHC.Internal.Show"), "GHC.Internal.Show");
    }
}
