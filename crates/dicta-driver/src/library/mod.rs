//! The modules that are not checked from source: the embedded ones, or those of an installed GHC.
//!
//! The compiler's known names mean the same with either, so nothing but `load` cares which it is.

mod embedded;
mod ghc;
mod installed;
mod memo;
mod sources;

use std::path::PathBuf;
use std::sync::Arc;

use dicta_base::{ModuleName, Name};
use dicta_cabal::Toolchain;
use dicta_hir::{Exports, Fixity};
use dicta_iface::{Anchored, Fingerprint};
use dicta_instenv::Index;
use dicta_source::Location;
use dicta_types::{Annotations, Entity};

pub(crate) use self::embedded::Embedded;
pub(crate) use self::ghc::{Databases, Ghc};
pub(crate) use self::installed::Installed;
pub(crate) use self::memo::{LibraryMemo, MemoisedLibrary};

/// A library never changes during a session, so no query depends on what it answers. Each answer
/// decodes as little as it can.
pub(crate) trait Library: Send + Sync {
    /// Identifies the compiler together with the library. A stored module is good for that pair.
    fn fingerprint(&self) -> Fingerprint;

    fn toolchain(&self) -> &Toolchain;

    /// Where `#include` finds the headers that come with its packages.
    fn include_folders(&self) -> Vec<PathBuf>;

    fn exports(&self, module: ModuleName) -> Option<Arc<Exports>>;

    fn imports(&self, module: ModuleName) -> Vec<ModuleName>;

    fn entity(&self, name: Name) -> Option<Entity>;

    fn annotations(&self, name: Name) -> Option<Arc<Annotations>>;

    fn fixity(&self, name: Name) -> Option<Fixity>;

    fn definition(&self, name: Name) -> Option<Location>;

    /// The module that declares a name. For a known name, that depends on the library.
    fn home(&self, name: Name) -> ModuleName;

    fn index(&self, module: ModuleName, owner: Name) -> Option<Arc<Index>>;

    /// All the class and family instances of a module, decoded.
    fn instances(&self, module: ModuleName) -> Vec<Entity>;

    /// The modules at or below this one that may have an instance to which no goal leads.
    fn orphans_below(&self, module: ModuleName) -> Vec<OrphanModule>;

    /// The modules at or below `imported` that may have an instance of `owner` at their own types.
    fn head_providers(&self, imported: &[ModuleName], owner: Name) -> Vec<ModuleName>;

    fn as_installed(&self) -> Option<&Installed>;
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum OrphanModule {
    /// dicta's interfaces say which class or family the instances are of.
    Of(Anchored),
    /// GHC's do not.
    OfAny(ModuleName),
}

impl OrphanModule {
    pub(crate) fn module(self) -> ModuleName {
        match self {
            Self::Of(anchored) => anchored.module,
            Self::OfAny(module) => module,
        }
    }
}

/// `roots`, and all that they import, directly or not.
pub(crate) fn closure(library: &dyn Library, roots: &[ModuleName]) -> Vec<ModuleName> {
    let mut seen = dicta_base::Set::default();
    let mut modules = Vec::new();
    let mut pending = roots.to_vec();
    while let Some(module) = pending.pop() {
        if seen.insert(module) {
            modules.push(module);
            pending.extend(library.imports(module));
        }
    }
    modules
}
