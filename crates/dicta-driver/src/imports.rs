//! A module's imports, as the renamer asks about them.

use std::sync::Arc;

use dicta_base::{Map, ModuleName, Name, Namespace, Symbol};
use dicta_hir::{Exports, Fixity, Notice};
use dicta_rename::Imports;
use dicta_types::{Entities, Entity, Synonym};

use crate::db::{Db, Module};
use crate::env::{ModuleEnv, Visible};
use crate::homes;
use crate::usage::Question;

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

    fn public_module(&self, name: Name) -> ModuleName {
        homes::public_module(self.db, name)
    }

    fn exporters(&self, namespace: Namespace, text: Symbol) -> Vec<Symbol> {
        homes::exporters(self.db, namespace, text)
    }
}
