//! What a module declares at the type level: kinds are inferred, written types are lowered and checked, and every
//! data type, class, family, instance head and signature becomes an entity.
//!
//! [`declare`] does this for a whole module. The `lower_*` functions do the same for a type among expressions.
//!
//! A faulty declaration still yields its entities, with error types in place of the faulty parts, so that one fault
//! gives one diagnostic.

mod class;
mod codes;
mod data;
mod declarer;
mod defaults;
mod deriving;
mod family;
mod instance;
mod kinds;
mod lower;
mod overlay;
mod scope;
mod signature;
mod synonym;
mod telescope;
mod validity;
mod wording;

use std::sync::Arc;

use dicta_base::{Map, Name};
use dicta_hir::Unit;
use dicta_instenv::Index;
use dicta_source::Diagnostic;
use dicta_types::{Annotations, Entity, Type};

pub use declarer::declare;
pub use family::check_imported_instances;
pub use scope::{ScopeMark, TypeScope};
pub use signature::{
    check_inferred, lower_constraint, lower_pattern_signature, lower_signature, lower_type_argument,
};

/// Entities by name, in the order in which they were declared.
pub type EntityTable = indexmap::IndexMap<Name, Entity, rustc_hash::FxBuildHasher>;

/// All that a module declares.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Declared {
    /// Everything but the variables that have no signature. An instance whose head makes no sense is left out.
    pub entities: EntityTable,
    pub annotations: Map<Name, Arc<Annotations>>,
    /// The module's instances of each class and open family.
    pub indexes: Map<Name, Index>,
    /// The types of its `default` declaration.
    pub default_types: Option<Arc<[Type]>>,
    /// The methods of its derived instances, still to be checked.
    pub derived: Vec<Arc<Unit>>,
    pub diagnostics: Vec<Diagnostic>,
}
