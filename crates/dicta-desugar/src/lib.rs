//! Turns the typed tree into Core, and finds the patterns that deserve a warning.
//!
//! Code is first generated with a name for every dictionary and every failure continuation. Those
//! that turn out to be needed once are then put in place of their use (see `locals`), so nothing is
//! ever duplicated.

// Tools that need no state.
mod build;
mod grouped;
mod literal;
mod pattern;
mod show;
mod source;

// The state.
mod locals;

mod desugarer;
mod evidence;
mod typing;

// Matching.
mod failure;
mod fallback;
mod question;

mod lazy;
mod matrix;

// Expressions and declarations.
mod bindings;
mod clauses;
mod comprehension;
mod expr;
mod selectors;

// A pass of its own.
mod coverage;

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
