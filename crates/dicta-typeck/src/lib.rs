//! Type inference for bodies: binding groups, instance methods and class defaults.
//!
//! Inference is bidirectional. It walks the renamed tree once, unifies as it goes, emits every
//! other constraint to the solver, and builds a [typed tree](typed) in which evidence is still to
//! be filled in. It never looks up an instance.
//!
//! The modules are listed in the order in which to read them. Each imports only earlier ones.

// What comes out.
pub mod typed;

mod build;
mod error;
mod wording;

// The state, and the steps that every construct shares.
mod binders;
mod variables;

mod checker;
mod partial;
mod representation;
mod subsumption;

// Expressions.
mod head;
mod operand;
mod quick_look;

mod application;
mod expr;
mod literal;
mod record;
mod section;

// Patterns, and the constructs that match them.
mod pattern;

mod type_pattern;

mod constructor_pattern;
mod statements;
mod update;
mod wide_record;

mod matches;

// Bindings.
mod bindings;
mod member;

mod generalise;
mod implicit;
mod infer_group;
mod pattern_binding;

// Declarations.
mod coerced;
mod minimal;
mod pattern_signature;

mod instance;
mod pattern_synonym;

mod unit;

use dicta_hir::Unit;
use dicta_solver::Env;

pub use crate::binders::for_each_part;
use crate::checker::Checker;
pub use crate::checker::Mention;
pub use crate::unit::Checked;

/// Checks one unit by itself. `None` means that the monomorphism restriction left part of a
/// top-level type for the rest of the module to decide. The unit must then go to
/// [`check_together`].
pub fn check_alone(unit: &Unit, env: &dyn Env) -> Option<Checked> {
    let mut checker = Checker::new(env, &unit.body);
    checker.check_unit(unit);
    if checker.has_open_types() {
        return None;
    }
    Some(checker.finish())
}

/// Checks the units that [`check_alone`] left open and all those that use their variables, in the
/// module's order.
pub fn check_together(units: &[&Unit], env: &dyn Env) -> Checked {
    check_with(units, env, |_| {})
}

/// As [`check_together`], but keeps the solver's steps and every [`Mention`] too, for explanations
/// and editors.
pub fn inspect(units: &[&Unit], env: &dyn Env) -> Checked {
    check_with(units, env, |checker| {
        checker.solver.record_steps();
        checker.findings.mentions = Some(Vec::new());
        checker.out.places = Some(Default::default());
    })
}

fn check_with(units: &[&Unit], env: &dyn Env, prepare: impl FnOnce(&mut Checker<'_>)) -> Checked {
    let empty = dicta_hir::Body::default();
    let mut checker = Checker::new(env, &empty);
    prepare(&mut checker);
    for unit in units {
        checker.check_unit(unit);
    }
    checker.finish()
}
