//! Turns the typed tree into Core, and finds the patterns that deserve a warning.
//!
//! Code is first generated with a name for every dictionary and every failure continuation. Those that turn out to
//! be needed once are then put in place of their use (see `locals`), so nothing is ever duplicated.

mod bindings;
mod build;
mod clauses;
mod coverage;
mod desugarer;
mod evidence;
mod expr;
mod lazy;
mod literal;
mod locals;
mod matrix;
mod pattern;
mod selectors;
mod source;
mod typing;

use dicta_core::TopBinding;
use dicta_typeck::typed::Body;
use dicta_types::Entities;

pub use coverage::pattern_warnings;
pub use evidence::dictionary_name;
pub use selectors::selectors;
pub use source::{Region, Source};

/// The Core of a body that was checked without errors.
pub fn desugar(body: &Body, entities: &dyn Entities, source: &dyn Source) -> Vec<TopBinding> {
    let mut desugarer = desugarer::Desugarer::new(body, entities, source);
    body.bindings
        .iter()
        .filter_map(|binding| desugarer.top_binding(binding))
        .collect()
}
