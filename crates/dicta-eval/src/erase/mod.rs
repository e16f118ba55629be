//! From Core to the untyped language. Types and newtypes go, and dictionaries become plain data.

mod expression;
mod primitive;

use dicta_base::Name;
use dicta_core::Program;

use crate::error::Error;
use crate::ir::{Expr, GlobalId};

/// The definition of a top-level name. `global` numbers the names that it mentions.
pub(crate) fn definition(
    program: &dyn Program,
    name: Name,
    global: &mut dyn FnMut(Name) -> GlobalId,
) -> Result<Expr, Error> {
    match program.binding(name) {
        Some(binding) => expression::erase(program, &binding, global),
        None if !name.module().in_library => Err(Error::Foreign(name)),
        // This is a `foreign import prim`, which is linked by name like any foreign symbol.
        None => primitive::definition(name.as_str()).ok_or(Error::Missing(name)),
    }
}
