//! The code of a module: expressions, patterns and local bindings.

mod bindings;
mod clause;
mod expr;
mod locals;
mod pattern;
mod record;

pub(crate) use locals::Locals;
pub(crate) use pattern::Binders;
