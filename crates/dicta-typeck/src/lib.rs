//! Type inference for bodies: binding groups, instance methods and class defaults.
//!
//! Inference is bidirectional. It walks the renamed tree once, unifies as it goes, emits every other constraint to
//! the solver, and builds a [typed tree](typed) in which evidence is still to be filled in. It never looks up an
//! instance.

mod application;
mod bindings;
mod checker;
mod codes;
mod coerced;
mod expr;
mod infer_group;
mod instance;
mod literal;
mod matches;
mod pattern;
mod record;
mod statements;
pub mod typed;
mod unit;

use dicta_base::{Name, Symbol};
use dicta_hir::Unit;
use dicta_solver::Env;
use dicta_source::{Diagnostic, Loc};
use dicta_types::Type;

use crate::checker::Checker;

#[derive(Debug)]
pub struct Checked {
    /// The type of each top-level variable that the units bind, with or without a signature.
    pub types: Vec<(Name, Type)>,
    pub diagnostics: Vec<Diagnostic>,
    /// Fit for desugaring only if the module has no errors.
    pub body: typed::Body,
    /// Empty unless this comes from [`inspect`].
    pub mentions: Vec<Mention>,
}

/// A variable or a constructor, where it is bound or used. Read its types through the body's solution.
#[derive(Clone, Copy, Debug)]
pub struct Mention {
    pub loc: Loc,
    pub name: Symbol,
    pub definition: dicta_source::Place,
    /// The type that it was declared or inferred to have.
    pub ty: Type,
}

/// Checks one unit by itself. `None` means that the monomorphism restriction left part of a top-level type open, for
/// the rest of the module to decide: the unit must then go to [`check_together`].
pub fn check_alone(unit: &Unit, env: &dyn Env) -> Option<Checked> {
    let mut checker = Checker::new(env, &unit.body);
    checker.check_unit(unit);
    (!checker.has_open_types()).then(|| checker.finish())
}

/// Checks, in the module's order, the units that [`check_alone`] left open and all those that use their variables.
pub fn check_together(units: &[&Unit], env: &dyn Env) -> Checked {
    check_with(units, env, |_| {})
}

/// As [`check_together`], but also keeps the solver's steps and every [`Mention`], for explanations and editors.
pub fn inspect(units: &[&Unit], env: &dyn Env) -> Checked {
    check_with(units, env, |checker| checker.record_everything())
}

fn check_with(units: &[&Unit], env: &dyn Env, prepare: impl FnOnce(&mut Checker<'_>)) -> Checked {
    let empty = dicta_hir::Body::default();
    let mut checker = Checker::new(env, &empty);
    prepare(&mut checker);
    units.iter().for_each(|unit| checker.check_unit(unit));
    checker.finish()
}
