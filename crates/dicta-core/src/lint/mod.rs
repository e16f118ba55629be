//! A type checker for Core: a second opinion that shares no code with inference.
//!
//! Types must be the same wherever they meet, except at a cast or a witness. There they must be
//! equal under the assumptions in scope (`equality`), or have the same representation
//! (`coercible`). Kinds are not checked.

mod equality;
mod fault;

mod coercible;
mod scope;

mod check;

mod case;
#[cfg(test)]
mod tests;

use std::fmt;

use dicta_base::{Map, Name};
use dicta_types::{Entities, TyCon, Type};

use self::check::Linter;
use self::fault::Fault;
use crate::TopBinding;

/// The declarations that a module's Core may refer to.
pub trait LintEnv: Entities {
    /// One step of reduction for a saturated family, built-in ones included, or `None` if it is
    /// stuck. A data family gives the generated type of its matching instance.
    fn reduce(&self, family: TyCon, args: &[Type]) -> Option<Type>;
}

/// The first fault in a binding.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LintError {
    pub binding: Name,
    fault: Fault,
}

impl fmt::Display for LintError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { binding, fault } = self;
        write!(f, "the Core of `{binding}` is ill-typed: {fault}")
    }
}

/// Checks all the bindings of one module, which may refer to each other.
pub fn lint(bindings: &[TopBinding], env: &dyn LintEnv) -> Vec<LintError> {
    let mut errors = Vec::new();
    let mut report = |binding, fault| errors.push(LintError { binding, fault });
    let mut own_types = Map::default();
    for binding in bindings {
        if own_types.insert(binding.name, binding.ty).is_some() {
            report(binding.name, Fault::DefinedTwice);
        }
    }
    for binding in bindings {
        if let Err(fault) = Linter::new(env, &own_types).top_binding(binding) {
            report(binding.name, fault);
        }
    }
    errors
}
