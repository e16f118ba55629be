//! A module's types, classes, instance heads and signatures.

use std::sync::Arc;

use dicta_base::Map;
use dicta_base::Name;
use dicta_declare::{Derived, EntityTable};
use dicta_hir::Declarations;
use dicta_instenv::Index;
use dicta_solver::Solution;
use dicta_source::Diagnostic;
use dicta_types::{Annotations, Entity, Type};

use super::renamed;
use crate::db::{Db, Key, Module};
use crate::env::{ModuleEnv, Visible};
use crate::usage::Question;

/// [`dicta_declare::Declared`], with its indexes ready to share.
pub(super) struct Declared {
    pub(super) entities: EntityTable,
    pub(super) annotations: Map<Name, Arc<Annotations>>,
    pub(super) indexes: Map<Name, Arc<Index>>,
    pub(super) exposed_families: Vec<Name>,
    default_types: Option<Arc<[Type]>>,
    pub(super) derived: Derived,
    pub(super) diagnostics: Vec<Diagnostic>,
    pub(super) questions: Vec<Question>,
}

/// A projection that holds no bodies and no offsets, so that editing a body or a comment stops
/// here.
#[salsa::tracked]
fn declarations(db: &dyn Db, module: Module) -> Arc<Declarations> {
    renamed(db, module).module.declarations.clone()
}

/// A whole module at a time: kinds, instances and derived contexts depend on each other in ways
/// that only inferring them reveals. Units read it through the projections below.
#[salsa::tracked(no_eq)]
pub(super) fn declared(db: &dyn Db, module: Module) -> Declared {
    db.shared().activity.checked(module, []);
    let env = ModuleEnv::new(db, module, Visible::Imports);
    let mut own = dicta_declare::declare(declarations(db, module), &env);
    if module.file(db).flags(db).is_boot {
        let entities = own.entities.values_mut();
        dicta_boot::make_abstract(declarations(db, module), entities, &mut own.annotations);
    }
    let exposed_families = own.exposed_families();
    let dicta_declare::Declared {
        entities,
        annotations,
        indexes,
        default_types,
        derived,
        mut diagnostics,
    } = own;
    diagnostics.extend(dicta_declare::check_imported_instances(
        &env,
        env.exposed_instances(),
    ));
    let indexes = indexes
        .into_iter()
        .map(|(owner, index)| (owner, Arc::new(index)))
        .collect();
    Declared {
        entities,
        annotations,
        indexes,
        exposed_families,
        default_types,
        derived,
        diagnostics,
        questions: env.into_questions(),
    }
}

/// A projection for each name, so that a changed signature reaches only the units that use it.
#[salsa::tracked(returns(clone))]
pub(crate) fn declared_entity<'db>(db: &'db dyn Db, key: Key<'db>) -> Option<Entity> {
    declared(db, key.module(db))
        .entities
        .get(&key.name(db))
        .cloned()
}

/// The same for what is said of it besides.
#[salsa::tracked(returns(clone))]
pub(crate) fn own_annotations<'db>(db: &'db dyn Db, key: Key<'db>) -> Option<Arc<Annotations>> {
    let annotations = &declared(db, key.module(db)).annotations;
    annotations.get(&key.name(db)).cloned()
}

/// A projection for each class, so that a new instance reaches only the units that asked about its
/// class.
#[salsa::tracked]
pub(crate) fn own_index<'db>(db: &'db dyn Db, key: Key<'db>) -> Option<Arc<Index>> {
    declared(db, key.module(db))
        .indexes
        .get(&key.name(db))
        .cloned()
}

/// A projection for the units that default a type.
#[salsa::tracked(returns(clone))]
pub(crate) fn default_types(db: &dyn Db, module: Module) -> Option<Arc<[Type]>> {
    declared(db, module).default_types.clone()
}

pub(crate) fn retrace_deriving(
    db: &dyn Db,
    module: Module,
    instance: Name,
) -> Option<(Solution, Vec<Diagnostic>)> {
    let env = ModuleEnv::new(db, module, Visible::Declarations).unrecorded();
    declared(db, module).derived.retrace(instance, &env)
}
