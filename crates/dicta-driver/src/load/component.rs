//! A set of modules that are compiled alike.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use dicta_base::{ModuleName, Package, Symbol};
use dicta_syntax::Origin;

use super::paths::tidy;
use crate::config::{Config, Flags};

/// Within one component, an import always means the same module. Files that belong to no cabal
/// package make one for each root that their names and paths imply.
pub(super) struct Component {
    /// Components with the same root can see one another's entities.
    pub(super) root: Arc<Path>,
    pub(super) package: Option<Package>,
    pub(super) origin: Origin,
    /// Where its modules are looked for, in order.
    pub(super) folders: Vec<PathBuf>,
    pub(super) flags: Arc<Flags>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct ComponentId(pub(super) usize);

impl Component {
    pub(super) fn loose(root: Arc<Path>, config: &Config, origin: Origin) -> Self {
        let mut folders = vec![root.to_path_buf()];
        let further = config.search_path.iter().map(|folder| tidy(folder));
        for folder in std::iter::once(PathBuf::new()).chain(further) {
            if !folders.contains(&folder) {
                folders.push(folder);
            }
        }
        Self {
            root,
            package: None,
            origin,
            folders,
            flags: Arc::new(config.flags()),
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
}
