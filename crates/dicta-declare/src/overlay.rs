//! The module's own declarations so far, laid over what it imports.

use std::sync::Arc;

use dicta_base::{Map, ModuleName, Name};
use dicta_hir::Fixity;
use dicta_instenv::{Index, Instances, Probe};
use dicta_solver::Env;
use dicta_source::Options;
use dicta_types::{Annotations, Entities, Entity, FunDep, Type, Value, ValueRole};

/// Entities by name, in the order in which they were declared.
pub type EntityTable = indexmap::IndexMap<Name, Entity, rustc_hash::FxBuildHasher>;

pub(crate) struct Overlay<'e> {
    imports: &'e dyn Env,
    module: ModuleName,
    pub(crate) entities: EntityTable,
    pub(crate) annotations: Map<Name, Arc<Annotations>>,
    pub(crate) indexes: Map<Name, Index>,
}

impl<'e> Overlay<'e> {
    pub(crate) fn new(imports: &'e dyn Env) -> Self {
        Self {
            imports,
            module: imports.module(),
            entities: EntityTable::default(),
            annotations: Map::default(),
            indexes: Map::default(),
        }
    }

    /// Adds an entity, or replaces its outline.
    pub(crate) fn define(&mut self, name: Name, entity: Entity) {
        self.entities.insert(name, entity);
    }

    pub(crate) fn define_value(&mut self, name: Name, ty: Type, role: ValueRole) {
        self.define(name, Entity::Value(Value { ty, role }));
    }

    pub(crate) fn annotate(&mut self, name: Name) -> &mut Annotations {
        Arc::make_mut(self.annotations.entry(name).or_default())
    }

    /// Lets lookups find the instance `name` of the class or family `owner`.
    pub(crate) fn index(&mut self, name: Name, owner: Name, args: &[Type], fundeps: &[FunDep]) {
        self.indexes
            .entry(owner)
            .or_default()
            .insert(name, owner, args, fundeps);
    }
}

impl Entities for Overlay<'_> {
    fn entity(&self, name: Name) -> Option<Entity> {
        if name.module() == self.module {
            self.entities.get(&name).cloned()
        } else {
            self.imports.entity(name)
        }
    }

    fn annotations(&self, name: Name) -> Option<Arc<Annotations>> {
        if name.module() == self.module {
            self.annotations.get(&name).cloned()
        } else {
            self.imports.annotations(name)
        }
    }
}

impl Instances for Overlay<'_> {
    fn candidates(&self, probe: &Probe<'_>, found: &mut Vec<Name>) {
        // No import can have an instance of a class that is declared here.
        if probe.owner().module() != self.module {
            self.imports.candidates(probe, found);
        }
        if let Some(index) = self.indexes.get(&probe.owner()) {
            index.search(probe, found);
        }
    }
}

impl Env for Overlay<'_> {
    fn module(&self) -> ModuleName {
        self.module
    }

    fn options(&self) -> &Options {
        self.imports.options()
    }

    fn default_types(&self) -> Option<Arc<[Type]>> {
        None
    }

    fn is_in_scope(&self, constructor: Name) -> bool {
        constructor.module() == self.module || self.imports.is_in_scope(constructor)
    }

    fn fixity(&self, name: Name) -> Fixity {
        self.imports.fixity(name)
    }

    fn public_module(&self, name: Name) -> ModuleName {
        self.imports.public_module(name)
    }

    fn is_imported_indirectly(&self, module: ModuleName) -> bool {
        self.imports.is_imported_indirectly(module)
    }
}
