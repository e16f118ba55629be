//! The library inside the executable.

use std::path::PathBuf;
use std::sync::{Arc, LazyLock};

use dicta_base::{ModuleName, Name};
use dicta_cabal::{InstalledUnit, Toolchain};
use dicta_ghc::Version;
use dicta_hir::{Exports, Fixity};
use dicta_iface::Fingerprint;
use dicta_instenv::Index;
use dicta_source::Location;
use dicta_types::{Annotations, Entity};

use super::{Installed, Library, OrphanModule, closure};

/// The release that the library follows.
const GHC_VERSION: [u64; 3] = [9, 10, 3];

/// The packages whose modules it has, with the versions that it follows.
const PACKAGES: [(&str, &[u64]); 16] = [
    ("array", &[0, 5, 8, 0]),
    ("base", &[4, 20, 2, 0]),
    ("bytestring", &[0, 12, 2, 0]),
    ("containers", &[0, 7]),
    ("deepseq", &[1, 5, 0, 0]),
    ("directory", &[1, 3, 8, 5]),
    ("exceptions", &[0, 10, 9]),
    ("filepath", &[1, 5, 4, 0]),
    ("mtl", &[2, 3, 1]),
    ("parsec", &[3, 1, 18, 0]),
    ("pretty", &[1, 1, 3, 6]),
    ("random", &[1, 2, 1, 3]),
    ("stm", &[2, 5, 3, 1]),
    ("text", &[2, 1, 3]),
    ("time", &[1, 12, 2]),
    ("transformers", &[0, 6, 1, 1]),
];

pub(crate) struct Embedded(pub(crate) Arc<dicta_iface::Library>);

fn toolchain() -> Toolchain {
    let mut units = Vec::new();
    for (package, parts) in PACKAGES {
        let version = Version(parts.to_vec());
        let id = format!("{package}-{version}");
        units.push(InstalledUnit {
            id,
            package: package.to_owned(),
            sub_library: None,
            version,
        });
    }
    let system = match std::env::consts::OS {
        "macos" => "darwin",
        "windows" => "mingw32",
        other => other,
    };
    Toolchain {
        ghc: Version(GHC_VERSION.to_vec()),
        system: system.to_owned(),
        architecture: std::env::consts::ARCH.to_owned(),
        units,
    }
}

impl Library for Embedded {
    fn fingerprint(&self) -> Fingerprint {
        self.0.compiler()
    }

    fn toolchain(&self) -> &Toolchain {
        static TOOLCHAIN: LazyLock<Toolchain> = LazyLock::new(toolchain);
        &TOOLCHAIN
    }

    fn include_folders(&self) -> Vec<PathBuf> {
        Vec::new()
    }

    fn exports(&self, module: ModuleName) -> Option<Arc<Exports>> {
        Some(Arc::new(self.0.interface(module)?.exports()))
    }

    fn imports(&self, module: ModuleName) -> Vec<ModuleName> {
        self.0
            .interface(module)
            .map_or_else(Vec::new, |interface| interface.imports())
    }

    fn entity(&self, name: Name) -> Option<Entity> {
        self.0.interface(name.module())?.entity(name)
    }

    fn annotations(&self, name: Name) -> Option<Arc<Annotations>> {
        self.0.interface(name.module())?.annotations(name)
    }

    fn fixity(&self, name: Name) -> Option<Fixity> {
        self.0.interface(name.module())?.fixity(name)
    }

    fn definition(&self, name: Name) -> Option<Location> {
        let span = self.0.interface(name.module())?.definition(name)?;
        let file = self.0.source(name.module())?.clone();
        Some(Location { file, span })
    }

    fn home(&self, name: Name) -> ModuleName {
        name.module()
    }

    fn index(&self, module: ModuleName, owner: Name) -> Option<Arc<Index>> {
        self.0.interface(module)?.index(owner).map(Arc::new)
    }

    fn instances(&self, module: ModuleName) -> Vec<Entity> {
        self.0
            .interface(module)
            .map_or_else(Vec::new, |interface| interface.instances())
    }

    fn orphans_below(&self, module: ModuleName) -> Vec<OrphanModule> {
        let listed = self
            .0
            .interface(module)
            .map(|interface| interface.orphan_indexes());
        listed.into_iter().flatten().map(OrphanModule::Of).collect()
    }

    fn head_providers(&self, imported: &[ModuleName], owner: Name) -> Vec<ModuleName> {
        let mut modules = closure(self, imported);
        modules.retain(|&module| {
            self.0
                .interface(module)
                .is_some_and(|it| it.has_head_anchor(owner))
        });
        modules
    }

    fn as_installed(&self) -> Option<&Installed> {
        None
    }
}
