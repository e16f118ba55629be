//! A changed module as its own checker sees it, laid over what the real one imports.

use std::sync::Arc;

use dicta_base::{Map, ModuleName, Name};
use dicta_declare::Declared;
use dicta_hir::Fixity;
use dicta_instenv::{Instances, Probe};
use dicta_rename::Renamed;
use dicta_solver::Env;
use dicta_source::Options;
use dicta_types::{Annotations, Entities, Entity, Type};

use crate::program::Program;

pub(crate) struct Draft<'a> {
    pub(crate) program: &'a Program<'a>,
    pub(crate) options: &'a Options,
    pub(crate) renamed: &'a Renamed,
    pub(crate) declared: &'a Declared,
    /// The variables without signatures, of the units checked so far.
    pub(crate) inferred: Map<Name, Entity>,
}

impl Draft<'_> {
    fn is_own(&self, name: Name) -> bool {
        name.module() == self.module()
    }
}

impl Entities for Draft<'_> {
    fn entity(&self, name: Name) -> Option<Entity> {
        if !self.is_own(name) {
            return self.program.imported.entity(name);
        }
        let declared = self.declared.entities.get(&name);
        declared.or_else(|| self.inferred.get(&name)).cloned()
    }

    fn annotations(&self, name: Name) -> Option<Arc<Annotations>> {
        if !self.is_own(name) {
            return self.program.imported.annotations(name);
        }
        self.declared.annotations.get(&name).cloned()
    }
}

impl Instances for Draft<'_> {
    fn candidates(&self, probe: &Probe<'_>, found: &mut Vec<Name>) {
        if !self.is_own(probe.owner()) {
            self.program.imported.candidates(probe, found);
        }
        if let Some(index) = self.declared.indexes.get(&probe.owner()) {
            index.search(probe, found);
        }
    }
}

impl Env for Draft<'_> {
    fn module(&self) -> ModuleName {
        self.renamed.module.name
    }

    fn options(&self) -> &Options {
        self.options
    }

    fn default_types(&self) -> Option<Arc<[Type]>> {
        self.declared.default_types.clone()
    }

    fn is_in_scope(&self, name: Name) -> bool {
        self.renamed.scope.contains(name, self.program.imports)
    }

    fn fixity(&self, name: Name) -> Fixity {
        if !self.is_own(name) {
            return self.program.imported.fixity(name);
        }
        let declared = self.renamed.fixities.get(&name);
        declared.copied().unwrap_or_default()
    }

    fn public_module(&self, name: Name) -> ModuleName {
        self.program.imported.public_module(name)
    }
}
