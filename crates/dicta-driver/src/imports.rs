//! A module's imports, as the renamer asks about them.

use std::sync::Arc;

use dicta_base::{Map, ModuleName, Name, Namespace, Symbol};
use dicta_hir::{Exports, Fixity, Notice};
use dicta_iface::Library;
use dicta_rename::Imports;
use dicta_types::{Entities, Entity, Synonym};

use crate::db::{Db, Module};
use crate::env::{ModuleEnv, Visible};
use crate::usage::Question;

/// The library modules that export each name, the likeliest first.
pub(crate) type Exporters = Map<(Namespace, Symbol), Vec<Symbol>>;

const CONTAINERS: [&str; 5] = ["Map", "Set", "Sequence", "Data.Text", "ByteString"];

pub(crate) struct ImportedModules<'db> {
    db: &'db dyn Db,
    env: ModuleEnv<'db>,
    meanings: Map<Symbol, ModuleName>,
}

impl<'db> ImportedModules<'db> {
    pub(crate) fn new(db: &'db dyn Db, module: Module) -> Self {
        let meanings = module
            .imports(db)
            .iter()
            .map(|import| (import.written, import.name))
            .collect();
        Self {
            db,
            env: ModuleEnv::new(db, module, Visible::Imports),
            meanings,
        }
    }

    /// Also answers for the modules that an import could add, if the library is the embedded one.
    pub(crate) fn with_whole_library(mut self) -> Self {
        if self.is_library_embedded() {
            for name in self.db.shared().embedded.public_modules() {
                self.meanings.entry(name.spelling()).or_insert(name);
            }
        }
        self
    }

    pub(crate) fn into_questions(self) -> Vec<Question> {
        self.env.into_questions()
    }
}

impl Imports for ImportedModules<'_> {
    fn exports(&self, module: Symbol) -> Option<Arc<Exports>> {
        self.env.exports(*self.meanings.get(&module)?)
    }

    fn fixity(&self, name: Name) -> Option<Fixity> {
        self.env.declared_fixity(name)
    }

    fn fields(&self, constructor: Name) -> Vec<Option<Name>> {
        let constructor = self.env.constructor(constructor);
        constructor
            .iter()
            .flat_map(|constructor| &constructor.fields)
            .map(|field| field.label)
            .collect()
    }

    fn synonym(&self, name: Name) -> Option<Arc<Synonym>> {
        match self.env.entity(name)? {
            Entity::Synonym(synonym) => Some(synonym),
            _ => None,
        }
    }

    fn notice(&self, name: Name) -> Option<Notice> {
        self.db.library().installed_notice(name)
    }

    fn has_template_haskell(&self) -> bool {
        self.db.shared().library.as_installed().is_some()
    }

    fn is_library_embedded(&self) -> bool {
        self.db.shared().library.as_installed().is_none()
    }

    fn exporters(&self, namespace: Namespace, text: Symbol) -> Vec<Symbol> {
        let shared = self.db.shared();
        let exporters = shared.exporters.get_or_init(|| exporters(&shared.embedded));
        exporters
            .get(&(namespace, text))
            .cloned()
            .unwrap_or_default()
    }
}

/// A name's usual home is near the top of the hierarchy, and re-exports little else. A container
/// comes late, as it borrows the names of list functions and is meant to be imported qualified,
/// and GHC's own modules come last.
fn exporters(library: &Library) -> Exporters {
    let mut modules = Vec::new();
    for name in library.public_modules() {
        if let Some(interface) = library.interface(name) {
            modules.push((name.spelling(), interface.exports()));
        }
    }
    modules.sort_by_cached_key(|(name, exports)| {
        let name = name.as_str();
        let is_container = CONTAINERS.iter().any(|word| name.contains(word));
        (
            name.starts_with("GHC."),
            is_container,
            name.matches('.').count(),
            exports.names().count(),
        )
    });
    let mut exporters = Exporters::default();
    for (module, exports) in modules {
        for name in exports.names() {
            exporters
                .entry((name.namespace(), name.text()))
                .or_default()
                .push(module);
        }
    }
    exporters
}
