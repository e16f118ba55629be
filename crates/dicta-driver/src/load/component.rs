//! A set of modules that are compiled alike.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use dicta_base::{ModuleName, Package, Symbol};
use dicta_cabal::Provider;
use dicta_ghc::Selection;
use dicta_syntax::Origin;

use super::paths::tidy;
use crate::config::{Config, Flags};

/// Within one component, an import always means the same module. Files that belong to no cabal
/// package make one for each root that their names and paths imply.
pub(super) struct Component {
    /// Components that have this in common can see one another's entities. It is the root of loose
    /// files, and the project file or `.cabal` file of others.
    pub(super) project: Arc<Path>,
    pub(super) package: Option<Package>,
    pub(super) origin: Origin,
    /// Where its modules are looked for, in order. The first is its root.
    pub(super) folders: Vec<PathBuf>,
    pub(super) flags: Arc<Flags>,
    pub(super) cabal: Option<CabalComponent>,
}

pub(super) struct CabalComponent {
    pub(super) settings: dicta_cabal::Component,
    /// That of its project's first component, from which [`dicta_cabal::Provider::Local`] counts.
    pub(super) first: ComponentId,
    /// `None` with the embedded library.
    pub(super) selection: Option<Selection>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct ComponentId(pub(super) usize);

impl Component {
    pub(super) fn loose(
        root: Arc<Path>,
        config: &Config,
        flags: Arc<Flags>,
        origin: Origin,
    ) -> Self {
        let mut folders = vec![root.to_path_buf()];
        let further = config.search_path.iter().map(|folder| tidy(folder));
        for folder in std::iter::once(PathBuf::new()).chain(further) {
            if !folders.contains(&folder) {
                folders.push(folder);
            }
        }
        Self {
            project: root,
            package: None,
            origin,
            folders,
            flags,
            cabal: None,
        }
    }

    /// The identity of its module with this spelling.
    pub(super) fn module(&self, spelling: Symbol) -> ModuleName {
        let module = ModuleName {
            text: spelling,
            in_library: self.origin == Origin::Library,
        };
        self.package
            .map_or(module, |package| module.in_package(package))
    }

    /// Its own folders, and those of the project's libraries that it depends on.
    pub(super) fn folders_in_reach(&self, all: &[Component]) -> Arc<[PathBuf]> {
        let mut folders = self.folders.clone();
        if let Some(cabal) = &self.cabal {
            for dependency in &cabal.settings.dependencies {
                if let Provider::Local(position) = dependency.provider {
                    folders.extend_from_slice(&all[cabal.sibling(position).0].folders);
                }
            }
        }
        folders.into()
    }

    /// The text that cabal would write for a module that the component lists.
    pub(super) fn generated(&self, spelling: Symbol) -> Option<&str> {
        let generated = &self.cabal.as_ref()?.settings.generated_modules;
        let (_, text) = generated
            .iter()
            .find(|(name, _)| name == spelling.as_str())?;
        Some(text)
    }
}

impl CabalComponent {
    pub(super) fn sibling(&self, position: usize) -> ComponentId {
        ComponentId(self.first.0 + position)
    }

    pub(super) fn modules(&self) -> impl Iterator<Item = &String> {
        self.settings
            .exposed_modules
            .iter()
            .chain(&self.settings.other_modules)
    }
}
