//! A type checker for Core: a second opinion that shares no code with inference.
//!
//! Types must be the same wherever they meet, except at a cast or a witness. There they must be equal under the
//! assumptions in scope (`equality`), or have the same representation (`coercible`). Kinds are not checked.

mod case;
mod check;
mod coercible;
mod equality;
#[cfg(test)]
mod tests;

use std::fmt;

use dicta_base::{Map, Name};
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
        write!(
            f,
            "the Core of `{}` is ill-typed: {}",
            self.binding, self.message
        )
    }
}

/// Checks all the bindings of one module, which may refer to each other.
pub fn lint(bindings: &[TopBinding], env: &dyn LintEnv) -> Vec<LintError> {
    let mut errors = Vec::new();
    let mut own_types = Map::default();
    for binding in bindings {
        if own_types.insert(binding.name, binding.ty).is_some() {
            errors.push(LintError {
                binding: binding.name,
                message: "it is defined twice".to_owned(),
            });
        }
    }
    errors.extend(bindings.iter().filter_map(|binding| {
        let message = check::Checker::new(env, &own_types)
            .top_binding(binding)
            .err()?;
        Some(LintError {
            binding: binding.name,
            message,
        })
    }));
    errors
}
