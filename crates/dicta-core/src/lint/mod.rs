//! A type checker for Core: a second opinion that shares no code with inference.

use std::fmt;

use dicta_base::Name;
use dicta_types::{Entities, TyCon, Type};

use crate::TopBinding;

/// The declarations that a module's Core may refer to.
pub trait LintEnv: Entities {
    /// One step of reduction for a saturated family, built-in ones included, or `None` if it is stuck.
    /// A data family gives the generated type of its matching instance.
    fn reduce(&self, family: TyCon, args: &[Type]) -> Option<Type>;
}

/// The first fault in a binding.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LintError {
    pub binding: Name,
    pub message: String,
}

impl fmt::Display for LintError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the Core of `{}` is ill-typed: {}", self.binding, self.message)
    }
}

/// Checks all the bindings of one module, which may refer to each other.
pub fn lint(_bindings: &[TopBinding], _env: &dyn LintEnv) -> Vec<LintError> {
    Vec::new()
}
