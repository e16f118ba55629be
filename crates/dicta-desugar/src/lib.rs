//! Turns the typed tree into Core, and finds the patterns that deserve a warning.

mod source;

use dicta_core::TopBinding;
use dicta_solver::Env;
use dicta_source::Diagnostic;
use dicta_typeck::typed::Body;
use dicta_types::{Entities, Entity};

pub use source::{Region, Source};

/// The Core of a body that was checked without errors.
pub fn desugar(_body: &Body, _entities: &dyn Entities, _source: &dyn Source) -> Vec<TopBinding> {
    Vec::new()
}

/// The method selectors of a class, or the field selectors of a data type. Other entities have none.
pub fn selectors(_entity: &Entity, _entities: &dyn Entities) -> Vec<TopBinding> {
    Vec::new()
}

/// The redundant and the missing patterns of a body that was checked without errors.
pub fn pattern_warnings(_body: &Body, _env: &dyn Env) -> Vec<Diagnostic> {
    Vec::new()
}
