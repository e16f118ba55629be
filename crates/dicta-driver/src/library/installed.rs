//! The packages of an installed GHC.

use std::path::PathBuf;
use std::sync::Arc;

use dicta_base::{ModuleName, Name, Set};
use dicta_cabal::{InstalledUnit, Toolchain};
use dicta_ghc::{Error, Interfaces, Packages, Selection};
use dicta_hir::{Exports, Fixity};
use dicta_host::Host;
use dicta_iface::Fingerprint;
use dicta_instenv::Index;
use dicta_source::Location;
use dicta_types::{Annotations, Entities, Entity, Value};

use super::{Databases, Embedded, Library, OrphanModule};

pub(crate) struct Installed {
    pub(crate) databases: Databases,
    /// What a file that belongs to no cabal component may import.
    pub(crate) selection: Selection,
    pub(crate) interfaces: Interfaces,
    toolchain: Toolchain,
    /// Declares the helpers that generated code calls, which GHC's library has no need of.
    embedded: Embedded,
}

impl Installed {
    pub(super) fn new(
        host: Arc<dyn Host>,
        packages: Arc<Packages>,
        selection: Selection,
        databases: Databases,
        embedded: Embedded,
    ) -> Result<Self, Error> {
        let toolchain = toolchain(&packages);
        let interfaces = Interfaces::new(host, packages)?;
        Ok(Self {
            databases,
            selection,
            interfaces,
            toolchain,
            embedded,
        })
    }

    pub(crate) fn packages(&self) -> &Arc<Packages> {
        self.interfaces.packages()
    }
}

fn toolchain(packages: &Packages) -> Toolchain {
    let mut units = Vec::new();
    for unit in packages.units() {
        units.push(InstalledUnit {
            id: unit.id.as_str().to_owned(),
            package: unit.name.clone(),
            sub_library: unit.sub_library.clone(),
            version: unit.version.clone(),
        });
    }
    let installation = packages.installation();
    Toolchain {
        ghc: installation.version.clone(),
        system: installation.platform.os.clone(),
        architecture: installation.platform.arch.clone(),
        units,
    }
}

impl Library for Installed {
    fn fingerprint(&self) -> Fingerprint {
        let packages = Fingerprint::of_hashed(&self.packages().fingerprint());
        Fingerprint::combine([self.embedded.fingerprint(), packages])
    }

    fn toolchain(&self) -> &Toolchain {
        &self.toolchain
    }

    fn include_folders(&self) -> Vec<PathBuf> {
        let units = self.packages().units();
        units
            .flat_map(|unit| unit.include_folders.iter().cloned())
            .collect()
    }

    fn exports(&self, module: ModuleName) -> Option<Arc<Exports>> {
        self.interfaces.exports(module)
    }

    fn imports(&self, module: ModuleName) -> Vec<ModuleName> {
        self.interfaces.imports(module)
    }

    fn entity(&self, name: Name) -> Option<Entity> {
        if self.interfaces.declares(name) {
            return self.interfaces.entity(name);
        }
        match self.embedded.entity(name)? {
            Entity::Value(helper) => Some(Entity::Value(Value {
                ty: self.interfaces.adopted(helper.ty),
                ..helper
            })),
            other => Some(other),
        }
    }

    fn annotations(&self, name: Name) -> Option<Arc<Annotations>> {
        if self.interfaces.declares(name) {
            self.interfaces.annotations(name)
        } else {
            self.embedded.annotations(name)
        }
    }

    fn fixity(&self, name: Name) -> Option<Fixity> {
        self.interfaces.fixity(name)
    }

    fn definition(&self, _: Name) -> Option<Location> {
        None
    }

    fn home(&self, name: Name) -> ModuleName {
        self.interfaces.home(name)
    }

    fn index(&self, module: ModuleName, owner: Name) -> Option<Arc<Index>> {
        module.package()?;
        self.interfaces.index(module, owner)
    }

    fn instances(&self, module: ModuleName) -> Vec<Entity> {
        self.interfaces.instances(module)
    }

    fn orphans_below(&self, module: ModuleName) -> Vec<OrphanModule> {
        let modules = self.interfaces.orphans_below(module);
        modules.iter().copied().map(OrphanModule::OfAny).collect()
    }

    /// GHC lists the modules with family instances, but not those with instances of a class. It
    /// considers only those that it happens to have opened, which always include the imports.
    fn head_providers(&self, imported: &[ModuleName], owner: Name) -> Vec<ModuleName> {
        if !matches!(self.entity(owner), Some(Entity::Family(_))) {
            return imported.to_vec();
        }
        // The lists have most of their modules in common.
        let mut modules = Set::default();
        for &module in imported {
            modules.extend(self.interfaces.family_modules_below(module).iter().copied());
        }
        Vec::from_iter(modules)
    }

    fn as_installed(&self) -> Option<&Installed> {
        Some(self)
    }
}
