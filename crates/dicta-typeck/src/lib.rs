//! Type inference for bodies.

pub mod typed;

use dicta_base::Name;
use dicta_hir::Unit;
use dicta_solver::Env;
use dicta_source::Diagnostic;
use dicta_types::Type;

#[derive(Debug)]
pub struct Checked {
    /// The type of each top-level variable that the units bind, with or without a signature.
    pub types: Vec<(Name, Type)>,
    pub diagnostics: Vec<Diagnostic>,
    /// Fit for desugaring only if the module has no errors.
    pub body: typed::Body,
}

/// Checks one unit by itself. `None` means that the monomorphism restriction left part of a top-level type open, for
/// the rest of the module to decide: the unit must then go to [`check_together`].
pub fn check_alone(_unit: &Unit, _env: &dyn Env) -> Option<Checked> {
    None
}

/// Checks, in the module's order, the units that [`check_alone`] left open and all those that use their variables.
pub fn check_together(_units: &[&Unit], _env: &dyn Env) -> Checked {
    Checked { types: Vec::new(), diagnostics: Vec::new(), body: typed::Body::default() }
}
